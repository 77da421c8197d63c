package io.sigdock.simulator.device;

import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.ScpiError;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Supplier;

/**
 * Frequencies, which are kept in hertz at the connector. What is written and read is that times the multiplier, plus
 * {@code shift}: the offset, less the reference in relative mode.
 */
record FrequencyUnits(Supplier<BigDecimal> multiplier, Supplier<BigDecimal> shift) implements Units {
    private static final String FREQUENCY = "[:SOURce]:FREQuency";
    private static final BigDecimal LEAST_MULTIPLIER = new BigDecimal("0.001");

    static FrequencyUnits define(Panel panel, Hardware hardware) {
        Panel.Value<BigDecimal> multiplier =
                panel.number(FREQUENCY + ":MULTiplier", Units.RATIO, -1000, 1000, 0.001, 1);
        multiplier.afterWrite(was -> {
            if (multiplier.get().signum() == 0) {
                multiplier.set(LEAST_MULTIPLIER);
                throw new ScpiError(-222, "Data out of range;value clipped to lower limit.");
            }
        });
        Panel.Value<BigDecimal> offset = panel.number(FREQUENCY + ":OFFSet", Units.HERTZ, -200e9, 200e9, 0.001, 0);
        Panel.Value<Boolean> offsetOn = panel.toggle(FREQUENCY + ":OFFSet:STATe", false);
        offset.afterWrite(was -> offsetOn.set(offset.get().signum() != 0));
        offsetOn.afterWrite(was -> offset.set(offsetOn.get() ? offset.get() : BigDecimal.ZERO));
        Panel.Value<BigDecimal> reference =
                panel.number(FREQUENCY + ":REFerence", Units.HERTZ, 0, hardware.maxHertz(), 0.001, 0);
        Panel.Value<Boolean> relative = panel.toggle(FREQUENCY + ":REFerence:STATe", false);
        // A state file from elsewhere can hold a multiplier of zero.
        return new FrequencyUnits(
                () -> multiplier.get().signum() == 0 ? LEAST_MULTIPLIER : multiplier.get(),
                () -> relative.get() ? offset.get().subtract(reference.get()) : offset.get());
    }

    @Override
    public BigDecimal read(Params.Quantity given) {
        return HERTZ.read(given).subtract(shift.get()).divide(multiplier.get(), MathContext.DECIMAL128);
    }

    @Override
    public BigDecimal report(BigDecimal atConnector) {
        return atConnector.multiply(multiplier.get()).add(shift.get());
    }

    @Override
    public boolean isReversed() {
        return multiplier.get().signum() < 0;
    }
}
