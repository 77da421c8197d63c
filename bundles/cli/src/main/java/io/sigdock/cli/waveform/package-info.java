/** The commands that read, make and play signals. */
@NullMarked
package io.sigdock.cli.waveform;

import org.jspecify.annotations.NullMarked;
