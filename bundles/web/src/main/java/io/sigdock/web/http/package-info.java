/** The HTTP API and the panel. */
@NullMarked
package io.sigdock.web.http;

import org.jspecify.annotations.NullMarked;
