/** The instrument's side of SCPI. It shares no code with the core, so that each checks the other. */
@NullMarked
package io.sigdock.simulator.scpi;

import org.jspecify.annotations.NullMarked;
