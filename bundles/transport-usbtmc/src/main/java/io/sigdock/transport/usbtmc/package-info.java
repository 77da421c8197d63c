/** USB through Linux's usbtmc driver. */
@NullMarked
package io.sigdock.transport.usbtmc;

import org.jspecify.annotations.NullMarked;
