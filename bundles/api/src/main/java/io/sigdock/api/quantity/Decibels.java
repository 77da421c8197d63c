package io.sigdock.api.quantity;

import java.math.BigDecimal;
import java.util.Map;

/** A ratio of powers, such as an attenuation. */
public record Decibels(BigDecimal db) {
    public Decibels {
        db = Typed.normal(db);
    }

    public static Decibels of(double db) {
        return new Decibels(Typed.of(db));
    }

    public static Decibels parse(String text) {
        return new Decibels(Typed.scaled(text, "a ratio. Write it like 20dB", Map.of("", 1.0, "db", 1.0)));
    }

    @Override
    public String toString() {
        return db.toPlainString() + " dB";
    }
}
