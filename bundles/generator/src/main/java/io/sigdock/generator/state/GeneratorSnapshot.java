package io.sigdock.generator.state;

import io.sigdock.api.generator.Capabilities;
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
public record GeneratorSnapshot(
        Capabilities capabilities,
        OutputReading reading,
        boolean sweepsFrequency,
        Optional<Range<Frequency>> frequencies,
        Optional<Range<Power>> levels) {
    public String name() {
        return capabilities.model().name();
    }

    public OutputState state() {
        return reading.state();
    }

    LevelUnit unit() {
        return reading.unit();
    }

    public boolean sweepsLevel() {
        return reading.path().swept();
    }

    /**
     * The snapshot as it will be once the leftovers are cleared, so that the limits can be checked before anything is
     * sent.
     */
    public GeneratorSnapshot afterCleaning(LeftoverFindings leftovers, Optional<Power> newLevel) {
        if (!leftovers.clearsAny()) {
            return this;
        }
        LevelPath path = reading.path();
        Decibels offset = leftovers.clears(LeftoverKind.POWER_OFFSET) ? path.offset() : LevelPath.ZERO_DB;
        UnaryOperator<Power> unshifted = level -> new Power(level.dbm().subtract(offset.db()));
        boolean relative = leftovers.clears(LeftoverKind.POWER_REFERENCE);
        // Clearing an offset keeps the output, and changes the level shown.
        Power level = relative
                ? newLevel.orElse(OutputState.UNKNOWN_LEVEL)
                : state().knownPower().map(unshifted).orElse(OutputState.UNKNOWN_LEVEL);
        LevelPath cleanPath = new LevelPath(
                new Decibels(path.offset().db().subtract(offset.db())),
                path.relative() && !relative,
                path.corrected() && !leftovers.clears(LeftoverKind.FLATNESS),
                path.swept() && !leftovers.clears(LeftoverKind.POWER_SWEEP),
                path.waveform().filter(name -> !leftovers.clears(LeftoverKind.WAVEFORM)));
        boolean shifted = Stream.of(
                        LeftoverKind.FREQUENCY_OFFSET,
                        LeftoverKind.FREQUENCY_MULTIPLIER,
                        LeftoverKind.FREQUENCY_REFERENCE)
                .anyMatch(leftovers::clears);
        Optional<Range<Frequency>> tuning = shifted ? capabilities.valueOrWidest(Trait.FREQUENCY) : frequencies;
        // It only fills the column of a list that is not swept, so any frequency in range will do.
        Frequency frequency = tuning.filter(range -> shifted).map(Range::min).orElse(state().frequency());
        return new GeneratorSnapshot(
                capabilities,
                new OutputReading(
                        new OutputState(frequency, level, state().rf()),
                        unit(),
                        cleanPath,
                        reading.forLimits(),
                        reading.replies()),
                sweepsFrequency && !leftovers.clears(LeftoverKind.FREQUENCY_SWEEP),
                tuning,
                relative
                        ? capabilities.valueOrWidest(Trait.LEVEL)
                        // It is unconfirmed that the range reported moves with the offset, so both readings are
                        // allowed.
                        : levels.map(range ->
                                range.span(new Range<>(unshifted.apply(range.min()), unshifted.apply(range.max())))));
    }
}
