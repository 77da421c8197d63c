/** Status registers, subscriptions and waiting. */
@NullMarked
package io.sigdock.status;

import org.jspecify.annotations.NullMarked;
