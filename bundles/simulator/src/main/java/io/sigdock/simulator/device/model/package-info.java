/** What each simulated model has with its options. */
@NullMarked
package io.sigdock.simulator.device.model;

import org.jspecify.annotations.NullMarked;
