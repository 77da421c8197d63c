/** Frames IEEE 488.2 messages and responses on one link. */
@NullMarked
package io.sigdock.core.message;

import org.jspecify.annotations.NullMarked;
