/** Downloads, selects and starts waveforms and sequences. */
@NullMarked
package io.sigdock.files.play;

import org.jspecify.annotations.NullMarked;
