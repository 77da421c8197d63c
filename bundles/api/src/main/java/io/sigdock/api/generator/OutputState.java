package io.sigdock.api.generator;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import java.util.Optional;

/** The frequency, level and RF state that a generator reported. */
public record OutputState(Frequency frequency, Power power, boolean rf) {
    /** SCPI's "not a number". It is the level after an off or a preset while the generator's unit is relative. */
    public static final Power UNKNOWN_LEVEL = Power.dbm(9.91e37);

    /** The level, unless it is {@link #UNKNOWN_LEVEL}. */
    public Optional<Power> knownPower() {
        return Optional.of(power).filter(level -> !level.equals(UNKNOWN_LEVEL));
    }
}
