/** Instruments as raw SCPI sockets. */
@NullMarked
package io.sigdock.web.share;

import org.jspecify.annotations.NullMarked;
