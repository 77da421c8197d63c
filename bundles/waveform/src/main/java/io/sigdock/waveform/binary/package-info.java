/** Reads binary numbers from a part of a file, for the formats. */
@NullMarked
package io.sigdock.waveform.binary;

import org.jspecify.annotations.NullMarked;
