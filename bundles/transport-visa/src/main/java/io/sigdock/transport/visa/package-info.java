/** Whatever an installed VISA reaches. */
@NullMarked
package io.sigdock.transport.visa;

import org.jspecify.annotations.NullMarked;
