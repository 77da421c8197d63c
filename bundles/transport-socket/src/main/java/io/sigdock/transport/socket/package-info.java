/** Raw SCPI over TCP. */
@NullMarked
package io.sigdock.transport.socket;

import org.jspecify.annotations.NullMarked;
