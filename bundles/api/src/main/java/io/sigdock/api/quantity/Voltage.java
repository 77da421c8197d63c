package io.sigdock.api.quantity;

import java.math.BigDecimal;
import java.util.Map;

/** A peak voltage. */
public record Voltage(BigDecimal volts) {
    public Voltage {
        volts = Typed.normal(volts);
    }

    public static Voltage volts(double value) {
        return new Voltage(Typed.of(value));
    }

    public static Voltage parse(String text) {
        return new Voltage(Typed.scaled(
                text,
                "a peak voltage. Write it like 2V or 500mV",
                Map.of("", 1.0, "v", 1.0, "vp", 1.0, "mv", 0.001, "mvp", 0.001)));
    }

    @Override
    public String toString() {
        return volts.toPlainString() + " Vp";
    }
}
