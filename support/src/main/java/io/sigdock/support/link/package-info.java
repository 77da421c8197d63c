/** What several transports share. */
@NullMarked
package io.sigdock.support.link;

import org.jspecify.annotations.NullMarked;
