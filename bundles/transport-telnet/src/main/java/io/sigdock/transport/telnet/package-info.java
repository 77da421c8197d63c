/** Telnet, for text only. */
@NullMarked
package io.sigdock.transport.telnet;

import org.jspecify.annotations.NullMarked;
