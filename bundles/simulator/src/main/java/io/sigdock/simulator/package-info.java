/** The ways to reach a simulated generator. */
@NullMarked
package io.sigdock.simulator;

import org.jspecify.annotations.NullMarked;
