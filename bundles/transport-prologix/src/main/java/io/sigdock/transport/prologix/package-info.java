/** GPIB through a Prologix or AR488 adapter. */
@NullMarked
package io.sigdock.transport.prologix;

import org.jspecify.annotations.NullMarked;
