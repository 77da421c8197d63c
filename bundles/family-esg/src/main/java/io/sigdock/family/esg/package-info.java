/** The ESG family. */
@NullMarked
package io.sigdock.family.esg;

import org.jspecify.annotations.NullMarked;
