/** Keeps connections open, matches replies and errors to their messages, and recovers from lost links. */
@NullMarked
package io.sigdock.core.connection;

import org.jspecify.annotations.NullMarked;
