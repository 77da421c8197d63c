/** Checks levels against the limits, and switches RF off. */
@NullMarked
package io.sigdock.generator.safety;

import org.jspecify.annotations.NullMarked;
