package io.sigdock.generator;

import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.quantity.Range;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A generator's output and limits, just before a change. */
record GeneratorSnapshot(
        GeneratorCapabilities equipment,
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

    /** What it will be once the leftovers are cleared, so that the limits can be checked before anything is sent. */
    GeneratorSnapshot cleaned(LeftoverFindings leftovers, Optional<Power> newLevel) {
        if (!leftovers.clearsAny()) {
            return this;
        }
        LevelPath path = reading.path();
        Decibels offset = leftovers.clears(Leftover.POWER_OFFSET) ? path.offset() : ConnectorLevel.NONE;
        UnaryOperator<Power> unshifted = level -> new Power(level.dbm().subtract(offset.db()));
        boolean relative = leftovers.clears(Leftover.POWER_REFERENCE);
        // The output stays when an offset goes, and the level shown moves.
        Power level = relative
                ? newLevel.orElse(OutputState.UNKNOWN_LEVEL)
                : state().knownPower().map(unshifted).orElse(OutputState.UNKNOWN_LEVEL);
        LevelPath cleanPath = new LevelPath(
                new Decibels(path.offset().db().subtract(offset.db())),
                path.relative() && !relative,
                path.corrected() && !leftovers.clears(Leftover.FLATNESS),
                path.swept() && !leftovers.clears(Leftover.POWER_SWEEP),
                path.waveform().filter(name -> !leftovers.clears(Leftover.WAVEFORM)));
        boolean shifted = Stream.of(
                        Leftover.FREQUENCY_OFFSET, Leftover.FREQUENCY_MULTIPLIER, Leftover.FREQUENCY_REFERENCE)
                .anyMatch(leftovers::clears);
        Optional<Range<Frequency>> tuning = shifted ? equipment.recalled(Trait.FREQUENCY) : frequencies;
        // It only fills the column of a list that is not swept, so any frequency in range will do.
        Frequency frequency = tuning.filter(range -> shifted).map(Range::min).orElse(state().frequency());
        return new GeneratorSnapshot(
                equipment,
                new OutputReading(
                        new OutputState(frequency, level, state().rf()),
                        unit(),
                        cleanPath,
                        reading.forLimits(),
                        reading.replies()),
                sweepsFrequency && !leftovers.clears(Leftover.FREQUENCY_SWEEP),
                tuning,
                relative
                        ? equipment.recalled(Trait.LEVEL)
                        // It is unconfirmed that the range reported moves with the offset, so both readings are
                        // allowed.
                        : levels.map(range ->
                                range.span(new Range<>(unshifted.apply(range.min()), unshifted.apply(range.max())))));
    }
}
