/** Carries out one change of the output in a safe order, and reads it back. */
@NullMarked
package io.sigdock.generator.change;

import org.jspecify.annotations.NullMarked;
