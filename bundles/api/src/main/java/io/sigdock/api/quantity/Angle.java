package io.sigdock.api.quantity;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;

/** A phase, or a phase deviation. */
public record Angle(BigDecimal radians) {
    public Angle {
        radians = Typed.normal(radians);
    }

    public static Angle radians(double value) {
        return new Angle(Typed.of(value));
    }

    /** Reads rad, which is the default, or deg. */
    public static Angle parse(String text) {
        BigDecimal radians = Typed.scaled(
                text, "an angle. Write it like 1.5rad or 90deg", Map.of("", 1.0, "rad", 1.0, "deg", Math.PI / 180));
        return new Angle(radians.round(MathContext.DECIMAL32));
    }

    @Override
    public String toString() {
        return radians.toPlainString() + " rad";
    }
}
