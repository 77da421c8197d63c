package io.sigdock.api.quantity;

import java.math.BigDecimal;
import java.util.Map;

/** A percentage, such as an AM depth. */
public record Percent(BigDecimal value) {
    public Percent {
        value = Typed.normal(value);
    }

    public static Percent of(double value) {
        return new Percent(Typed.of(value));
    }

    public static Percent parse(String text) {
        return new Percent(Typed.scaled(text, "a percentage. Write it like 30%", Map.of("", 1.0, "%", 1.0)));
    }

    @Override
    public String toString() {
        return value.toPlainString() + "%";
    }
}
