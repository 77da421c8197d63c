/** NI TDMS files. */
@NullMarked
package io.sigdock.waveform.tdms;

import org.jspecify.annotations.NullMarked;
