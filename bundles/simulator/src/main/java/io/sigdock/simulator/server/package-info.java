/** The protocols that a simulated generator is reached by. */
@NullMarked
package io.sigdock.simulator.server;

import org.jspecify.annotations.NullMarked;
