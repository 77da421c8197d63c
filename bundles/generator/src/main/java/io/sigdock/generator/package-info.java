/** Sets and reads a generator's output, within the RF safety rules. */
@NullMarked
package io.sigdock.generator;

import org.jspecify.annotations.NullMarked;
