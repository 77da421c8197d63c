/** Instrument memory. */
@NullMarked
package io.sigdock.files;

import org.jspecify.annotations.NullMarked;
