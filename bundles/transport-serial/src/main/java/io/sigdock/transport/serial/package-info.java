/** RS-232. */
@NullMarked
package io.sigdock.transport.serial;

import org.jspecify.annotations.NullMarked;
