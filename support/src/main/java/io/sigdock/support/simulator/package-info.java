/** What the simulated models of the Agilent and Keysight families share. */
@NullMarked
package io.sigdock.support.simulator;

import org.jspecify.annotations.NullMarked;
