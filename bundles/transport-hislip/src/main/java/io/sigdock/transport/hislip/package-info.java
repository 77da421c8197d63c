/** HiSLIP. */
@NullMarked
package io.sigdock.transport.hislip;

import org.jspecify.annotations.NullMarked;
