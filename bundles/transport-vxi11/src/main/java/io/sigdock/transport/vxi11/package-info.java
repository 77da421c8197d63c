/** VXI-11, with gateways and discovery by broadcast. */
@NullMarked
package io.sigdock.transport.vxi11;

import org.jspecify.annotations.NullMarked;
