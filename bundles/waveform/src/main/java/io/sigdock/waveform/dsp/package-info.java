/** Transforms, filters and streams of samples. */
@NullMarked
package io.sigdock.waveform.dsp;

import org.jspecify.annotations.NullMarked;
