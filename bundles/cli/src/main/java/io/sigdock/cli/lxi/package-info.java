/** The commands for LXI events and PTP. */
@NullMarked
package io.sigdock.cli.lxi;

import org.jspecify.annotations.NullMarked;
