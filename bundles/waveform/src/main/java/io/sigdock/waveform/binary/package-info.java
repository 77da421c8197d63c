/** Formats whose samples are binary numbers one after another. */
@NullMarked
package io.sigdock.waveform.binary;

import org.jspecify.annotations.NullMarked;
