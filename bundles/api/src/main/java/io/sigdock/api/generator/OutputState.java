package io.sigdock.api.generator;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;

/** What a generator reported about its output. */
public record OutputState(Frequency frequency, Power power, boolean rf) {}
