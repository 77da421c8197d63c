/** Calls into native libraries. A package of its own, so that only its users need JNA. */
@NullMarked
package io.sigdock.support.jna;

import org.jspecify.annotations.NullMarked;
