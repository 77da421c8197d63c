package io.sigdock.api.quantity;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** An RF level. */
public record Power(BigDecimal dbm) implements Comparable<Power> {
    private static final String WHAT = "a level. Write it like -20dBm, -20 or 1mW";

    public Power {
        dbm = Typed.normal(dbm);
    }

    public static Power dbm(double value) {
        return new Power(Typed.of(value));
    }

    /** Reads dBm, which is the default, or dBW, W, mW, uW and nW. Watts are rounded to 0.001 dB. */
    public static Power parse(String text) {
        Typed typed = Typed.parse(text, WHAT);
        return switch (typed.lowerCaseUnit()) {
            case "", "dbm" -> new Power(typed.number());
            case "dbw" -> new Power(typed.number().add(BigDecimal.valueOf(30)));
            case "w" -> milliwatts(text, typed.number().movePointRight(3));
            case "mw" -> milliwatts(text, typed.number());
            case "uw" -> milliwatts(text, typed.number().movePointLeft(3));
            case "nw" -> milliwatts(text, typed.number().movePointLeft(6));
            default -> throw Typed.notA(text, WHAT);
        };
    }

    private static Power milliwatts(String text, BigDecimal value) {
        if (value.signum() <= 0) {
            throw Typed.notA(text, "a level: watts must be above zero");
        }
        return new Power(Typed.of(10 * Math.log10(value.doubleValue())).setScale(3, RoundingMode.HALF_EVEN));
    }

    public boolean isAbove(Power other) {
        return compareTo(other) > 0;
    }

    @Override
    public int compareTo(Power other) {
        return dbm.compareTo(other.dbm);
    }

    @Override
    public String toString() {
        return dbm.toPlainString() + " dBm";
    }
}
