/** The dock: it finds the transport, the site's entry and the drivers for each instrument. */
@NullMarked
package io.sigdock.core;

import org.jspecify.annotations.NullMarked;
