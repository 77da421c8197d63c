/** The MXG family. */
@NullMarked
package io.sigdock.family.mxg;

import org.jspecify.annotations.NullMarked;
