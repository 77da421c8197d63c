package io.sigdock.generator.safety;

import io.sigdock.api.BadInputException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.output.OutputLimits;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.quantity.Range;
import io.sigdock.generator.state.GeneratorSnapshot;
import io.sigdock.generator.state.LevelPath;
import io.sigdock.generator.state.LevelUnit;
import io.sigdock.generator.state.OutputReading;
import io.sigdock.support.ReadBack;
import java.math.BigDecimal;
import java.util.Optional;

/** Checks values against the generator's range and the site's limits, before they are sent and when they are read back. */
public final class OutputLimitChecker {
    // The ESG's step, which is the coarsest.
    private static final BigDecimal LEVEL_TOLERANCE_DB = new BigDecimal("0.02");

    private final GeneratorSnapshot found;
    private final ConnectorLevel connector;
    private final OutputLimits limits;
    private final LevelPath path;

    public OutputLimitChecker(GeneratorSnapshot found, ConnectorLevel connector) {
        this(found, connector, found.reading().path());
    }

    private OutputLimitChecker(GeneratorSnapshot found, ConnectorLevel connector, LevelPath path) {
        this.found = found;
        this.connector = connector;
        this.path = path;
        limits = connector.gate().limits();
    }

    /** The checks before a preset or a recall, which resets the offset and the other settings that were found. */
    public static void requireAllowedAfterPreset(GeneratorSnapshot found, ConnectorLevel connector, Settings settings) {
        OutputLimitChecker checker = new OutputLimitChecker(
                found, connector, new LevelPath(LevelPath.ZERO_DB, false, false, false, Optional.empty()));
        settings.frequency().ifPresent(checker::requireAllowed);
        settings.power().ifPresent(checker::requireAllowed);
        if (settings.rf().orElse(false)) {
            refuseOn(checker.limits.objection());
        }
    }

    public void requireAllowed(Frequency frequency) {
        requireWithin("frequency", frequency, found.frequencies());
    }

    public void requireAllowed(Power power) {
        if (path.relative()) {
            connector.obstacle(limits, path).ifPresent(why -> {
                throw new BadInputException("The level cannot be set: " + why);
            });
            requireAbsoluteUnit();
        }
        connector.excess(limits, power, path).ifPresent(excess -> {
            throw new BadInputException("The level " + excess + ". Lower the level, or raise the limit in site.json.");
        });
        requireWithin("level", power, found.levels());
    }

    public void requireAbsoluteUnit() {
        if (found.state().knownPower().isEmpty()) {
            throw LevelUnit.notAbsolute();
        }
    }

    private <T extends Comparable<T>> void requireWithin(String what, T value, Optional<Range<T>> range) {
        if (range.isPresent() && !range.get().contains(value)) {
            throw new BadInputException("The " + what + " " + value + " is outside the range of this " + found.name()
                    + ". Choose one from " + range.get() + ".");
        }
    }

    /** The check before RF goes on at a new level. That level has been checked already. */
    public void requireSafeAtNewLevel() {
        refuseOn(connector.obstacle(limits, path));
    }

    /** The check before the level rises while RF is on. */
    public void requireSafeToRaise() {
        connector.obstacle(limits, path).ifPresent(why -> {
            throw new BadInputException("The level may not rise while RF is on: " + why);
        });
    }

    /** The check before RF goes on at the level that was found, or with the level sweep that was found, if that stays. */
    public void requireSafeAsFound(boolean sweepStays) {
        refuseOn(objection(found.reading(), sweepStays, Optional.empty()));
        requireAbsoluteUnit();
    }

    /**
     * Why RF may not be on after this read-back, by the limits as they are now.
     *
     * @param sweptUpTo the highest level of a sweep that this change has loaded
     */
    public Optional<String> objection(OutputReading reading, boolean sweepStays, Optional<Power> sweptUpTo) {
        if (sweepStays && reading.path().swept() && sweptUpTo.isEmpty()) {
            OutputLimits now = connector.gate().limits();
            return now.objection()
                    .or(() -> ConnectorLevel.unchecked(now, "the level is being swept", "Give a fixed level too."));
        }
        return connector.objection(sweptUpTo.orElse(reading.state().power()), reading.path());
    }

    public static void refuseOn(Optional<String> objection) {
        objection.ifPresent(why -> {
            throw new BadInputException("RF may not go on: " + why);
        });
    }

    public void requireReadBack(Power asked, Power actual) {
        if (actual.equals(OutputState.UNKNOWN_LEVEL)) {
            throw LevelUnit.notAbsolute();
        }
        if (asked.dbm().subtract(actual.dbm()).abs().compareTo(LEVEL_TOLERANCE_DB) > 0) {
            throw ReadBack.differs("level", asked, actual);
        }
        connector.excess(limits, actual, path).ifPresent(excess -> {
            throw new InstrumentException("As read back, the level " + excess + ". Ask for a lower one.");
        });
    }
}
