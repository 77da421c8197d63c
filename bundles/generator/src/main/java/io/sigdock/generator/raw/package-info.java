/** Checks raw SCPI against the site's limits. */
@NullMarked
package io.sigdock.generator.raw;

import org.jspecify.annotations.NullMarked;
