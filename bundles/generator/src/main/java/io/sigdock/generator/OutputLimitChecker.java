package io.sigdock.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.quantity.Range;
import io.sigdock.support.ReadBack;
import java.math.BigDecimal;
import java.util.Optional;

/** Holds values against the generator's range and the site's limit, before they are sent and when they are read back. */
record Guard(Survey found, Optional<Power> maxPower) {
    // The ESG's step, which is the coarsest.
    private static final BigDecimal LEVEL_TOLERANCE_DB = new BigDecimal("0.02");

    void requireAllowed(Frequency frequency) {
        requireWithin("frequency", frequency, found.frequencies());
    }

    void requireAllowed(Power power) {
        maxPower.filter(power::isAbove).ifPresent(limit -> {
            throw new BadInputException("The level " + power + " is above this instrument's maxPower of " + limit
                    + ". Lower the level, or raise the limit in site.json.");
        });
        requireWithin("level", power, found.levels());
    }

    private <T extends Comparable<T>> void requireWithin(String what, T value, Optional<Range<T>> range) {
        if (range.isPresent() && !range.get().contains(value)) {
            throw new BadInputException("The " + what + " " + value + " is outside the range of this " + found.name()
                    + ". Choose one from " + range.get() + ".");
        }
    }

    /** For RF to go on at the level that was found, or with the level sweep that was found, if that stays. */
    void requireSafeAsFound(boolean sweepStays) {
        boolean swept = sweepStays && found.sweepsLevel();
        if (maxPower.isPresent() && (swept || found.state().power().isAbove(maxPower.get()))) {
            String level = swept
                    ? "is being swept and may exceed"
                    : "is " + found.state().power() + ", above";
            throw new BadInputException("RF may not go on: the level " + level + " this instrument's maxPower of "
                    + maxPower.get() + ". Give a level within the limit too.");
        }
    }

    void requireReadBack(Power asked, Power actual) {
        if (asked.dbm().subtract(actual.dbm()).abs().compareTo(LEVEL_TOLERANCE_DB) > 0) {
            throw ReadBack.differs("level", asked, actual);
        }
        requireReadBackWithinLimit(actual);
    }

    void requireReadBackWithinLimit(Power actual) {
        maxPower.filter(actual::isAbove).ifPresent(limit -> {
            throw new InstrumentException("The level reads back as " + actual + ", above this instrument's maxPower of "
                    + limit + ". Ask for a lower one.");
        });
    }
}
