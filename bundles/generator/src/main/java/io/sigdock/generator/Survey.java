package io.sigdock.generator;

import io.sigdock.api.generator.OutputState;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.quantity.Range;
import java.util.Optional;

/** A generator's output and limits, just before a change. */
record Survey(
        Equipment equipment,
        OutputReading reading,
        boolean sweepsFrequency,
        Optional<Range<Frequency>> frequencies,
        Optional<Range<Power>> levels) {
    String name() {
        return equipment.model().name();
    }

    OutputState state() {
        return reading.state();
    }

    LevelUnit unit() {
        return reading.unit();
    }

    boolean sweepsLevel() {
        return reading.path().swept();
    }
}
