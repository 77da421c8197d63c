/** Formats without a header. */
@NullMarked
package io.sigdock.waveform.raw;

import org.jspecify.annotations.NullMarked;
