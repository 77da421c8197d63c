/** A simulated generator's error queue and status registers. */
@NullMarked
package io.sigdock.simulator.device.status;

import org.jspecify.annotations.NullMarked;
