/** Measures and scales signals, whatever their format. */
@NullMarked
package io.sigdock.waveform;

import org.jspecify.annotations.NullMarked;
