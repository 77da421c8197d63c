/** A simulated generator's files and directories. */
@NullMarked
package io.sigdock.simulator.device.memory;

import org.jspecify.annotations.NullMarked;
