/** Reads raw SCPI far enough to log it and to tell what it does to the RF output. */
@NullMarked
package io.sigdock.support.scpi;

import org.jspecify.annotations.NullMarked;
