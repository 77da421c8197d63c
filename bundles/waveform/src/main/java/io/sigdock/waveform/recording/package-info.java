/** Recordings with a binary header: WAV, MIDAS BLUE and SDRangel. */
@NullMarked
package io.sigdock.waveform.recording;

import org.jspecify.annotations.NullMarked;
