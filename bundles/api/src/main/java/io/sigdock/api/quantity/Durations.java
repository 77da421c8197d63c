package io.sigdock.api.quantity;

import io.sigdock.api.BadInputException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;

/** Reads and writes a {@link Duration} as people do. */
public final class Durations {
    private static final String WHAT = "a time. Write it like 5s, 250ms or 2min";
    private static final Range<Duration> TIMEOUTS = new Range<>(Duration.ofMillis(1), Duration.ofHours(24));
    private static final List<String> UNITS = List.of("ns", "us", "ms", "s");

    private Durations() {}

    /** Reads ns, us, ms, s (the default), min or h. */
    public static Duration parse(String text) {
        Typed typed = Typed.parse(text, WHAT);
        long nanosEach =
                switch (typed.lowerCaseUnit()) {
                    case "ns" -> 1L;
                    case "us" -> 1_000L;
                    case "ms" -> 1_000_000L;
                    case "", "s", "sec" -> 1_000_000_000L;
                    case "min" -> 60_000_000_000L;
                    case "h" -> 3_600_000_000_000L;
                    default -> throw Typed.notA(text, WHAT);
                };
        BigInteger nanos = typed.number()
                .multiply(BigDecimal.valueOf(nanosEach))
                .setScale(0, RoundingMode.HALF_EVEN)
                .toBigInteger();
        if (nanos.signum() < 0 || nanos.bitLength() >= Long.SIZE) {
            throw Typed.notA(text, WHAT);
        }
        return Duration.ofNanos(nanos.longValueExact());
    }

    public static BigDecimal seconds(Duration value) {
        return Typed.normal(BigDecimal.valueOf(value.getSeconds()).add(BigDecimal.valueOf(value.getNano(), 9)));
    }

    /** Rounded to the nanosecond. */
    public static Duration ofSeconds(BigDecimal seconds) {
        return Duration.ofNanos(Math.round(seconds.movePointRight(9).doubleValue()));
    }

    /** Returns the value if it is a usable timeout: 1 ms to 24 h. */
    public static Duration requireTimeout(Duration value) {
        if (!TIMEOUTS.contains(value)) {
            throw new BadInputException("A timeout must be from 1 ms to 24 h, not " + format(value) + ".");
        }
        return value;
    }

    /** Six significant digits in the handiest unit: {@code 1.7 s}, {@code 250 ms}. */
    public static String format(Duration value) {
        BigDecimal nanos =
                BigDecimal.valueOf(value.getSeconds()).movePointRight(9).add(BigDecimal.valueOf(value.getNano()));
        int thousands = value.isZero() ? 3 : Math.min(3, (nanos.precision() - 1) / 3);
        return nanos.movePointLeft(3 * thousands)
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString() + " " + UNITS.get(thousands);
    }
}
