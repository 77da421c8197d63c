/** The site's {@code site.json}: names, limits, timeouts and transport settings. */
@NullMarked
package io.sigdock.core.site;

import org.jspecify.annotations.NullMarked;
