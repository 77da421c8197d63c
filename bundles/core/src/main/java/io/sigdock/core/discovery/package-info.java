/** Merges what the finders of other bundles see. */
@NullMarked
package io.sigdock.core.discovery;

import org.jspecify.annotations.NullMarked;
