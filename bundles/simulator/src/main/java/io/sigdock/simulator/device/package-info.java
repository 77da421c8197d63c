/** The state and the commands of a simulated generator. */
@NullMarked
package io.sigdock.simulator.device;

import org.jspecify.annotations.NullMarked;
