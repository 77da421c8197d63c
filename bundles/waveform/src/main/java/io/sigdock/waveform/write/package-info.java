/** The formats that waveforms are saved in. */
@NullMarked
package io.sigdock.waveform.write;

import org.jspecify.annotations.NullMarked;
