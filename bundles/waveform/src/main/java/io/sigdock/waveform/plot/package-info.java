/** Measuring a waveform, and drawing it. */
@NullMarked
package io.sigdock.waveform.plot;

import org.jspecify.annotations.NullMarked;
