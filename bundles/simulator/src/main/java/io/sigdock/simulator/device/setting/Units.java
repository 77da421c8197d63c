package io.sigdock.simulator.device.setting;

import io.sigdock.simulator.scpi.Params;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;

/** How a numeric setting reads suffixes, and how it reports its value. */
public interface Units {
    Units HERTZ = multiples(Map.of("", 0, "HZ", 0, "KHZ", 3, "MHZ", 6, "GHZ", 9));
    Units COUNT = multiples(Map.of("", 0));
    Units RATIO = multiples(Map.of("", 0));
    Units SECONDS = multiples(Map.of("", 0, "S", 0, "MS", -3, "US", -6, "NS", -9));
    Units DECIBELS = multiples(Map.of("", 0, "DB", 0));
    Units RADIANS = multiples(Map.of("", 0, "RAD", 0));
    Units DEGREES = multiples(Map.of("", 0, "DEG", 0));
    Units VOLTS_PEAK = multiples(Map.of("", 0, "V", 0, "VP", 0, "MVP", -3));
    Units PERCENT = multiples(Map.of("", 0, "%", 0, "PCT", 0));

    BigDecimal read(Params.Quantity given);

    default BigDecimal report(BigDecimal value) {
        return value;
    }

    /** Whether the least value is reported as the greatest. */
    default boolean isReversed() {
        return false;
    }

    private static Units multiples(Map<String, Integer> exponents) {
        return given -> given.number()
                .scaleByPowerOfTen(
                        Optional.ofNullable(exponents.get(given.suffix())).orElseThrow(given::invalidSuffix));
    }
}
