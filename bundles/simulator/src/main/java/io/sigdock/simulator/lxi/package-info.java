/** The simulated instruments' end of LXI events. */
@NullMarked
package io.sigdock.simulator.lxi;

import org.jspecify.annotations.NullMarked;
