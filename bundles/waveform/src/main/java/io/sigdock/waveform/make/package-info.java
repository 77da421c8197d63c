/** Signals made from a formula. */
@NullMarked
package io.sigdock.waveform.make;

import org.jspecify.annotations.NullMarked;
