/** Passes SLF4J entries to the OSGi Log Service, and prints that log for {@code --debug}. */
@NullMarked
package io.sigdock.logging;

import org.jspecify.annotations.NullMarked;
