/** Reads a generator's output, its leftovers and its faults. */
@NullMarked
package io.sigdock.generator.state;

import org.jspecify.annotations.NullMarked;
