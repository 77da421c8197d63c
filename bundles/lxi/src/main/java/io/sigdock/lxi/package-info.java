/** Finds LXI instruments by mDNS, and reads their identification pages. */
@NullMarked
package io.sigdock.lxi;

import org.jspecify.annotations.NullMarked;
