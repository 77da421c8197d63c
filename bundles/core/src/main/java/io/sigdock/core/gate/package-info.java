/** The state of output gates, which all sigdock processes on a computer share: locks, offs and pending ons. */
@NullMarked
package io.sigdock.core.gate;

import org.jspecify.annotations.NullMarked;
