/** Watches IEEE 1588 clocks, and sets none. */
@NullMarked
package io.sigdock.lxi.ptp;

import org.jspecify.annotations.NullMarked;
