/** Rohde &amp; Schwarz formats. */
@NullMarked
package io.sigdock.waveform.rs;

import org.jspecify.annotations.NullMarked;
