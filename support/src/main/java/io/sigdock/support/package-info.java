/** Helpers that several bundles need. Each bundle gets a private copy at build time, so none of this is API. */
@NullMarked
package io.sigdock.support;

import org.jspecify.annotations.NullMarked;
