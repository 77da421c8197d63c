/** The commands and the behaviour of each subsystem of a simulated generator. */
@NullMarked
package io.sigdock.simulator.device.subsystem;

import org.jspecify.annotations.NullMarked;
