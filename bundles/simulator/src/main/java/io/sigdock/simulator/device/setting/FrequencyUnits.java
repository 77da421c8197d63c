package io.sigdock.simulator.device.setting;

import io.sigdock.simulator.device.model.Hardware;
import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.ScpiError;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Supplier;

/**
 * Converts frequencies, which are stored in hertz at the connector. The value written and read is the stored one times
 * the multiplier, plus {@code shift}. The shift is the offset, less the reference in relative mode.
 */
public record FrequencyUnits(Supplier<BigDecimal> multiplier, Supplier<BigDecimal> shift) implements Units {
    private static final String FREQUENCY = "[:SOURce]:FREQuency";
    private static final BigDecimal LEAST_MULTIPLIER = new BigDecimal("0.001");

    public static FrequencyUnits define(SettingRegistry settings, Hardware hardware) {
        SettingRegistry.Value<BigDecimal> multiplier =
                settings.number(FREQUENCY + ":MULTiplier", Units.RATIO, -1000, 1000, 0.001, 1);
        multiplier.afterWrite(was -> {
            if (multiplier.get().signum() == 0) {
                multiplier.set(LEAST_MULTIPLIER);
                throw new ScpiError(-222, "Data out of range;value clipped to lower limit.");
            }
        });
        SettingRegistry.Value<BigDecimal> offset =
                settings.number(FREQUENCY + ":OFFSet", Units.HERTZ, -200e9, 200e9, 0.001, 0);
        SettingRegistry.Value<Boolean> offsetOn = settings.toggle(FREQUENCY + ":OFFSet:STATe", false);
        offset.afterWrite(was -> offsetOn.set(offset.get().signum() != 0));
        offsetOn.afterWrite(was -> offset.set(offsetOn.get() ? offset.get() : BigDecimal.ZERO));
        SettingRegistry.Value<BigDecimal> reference =
                settings.number(FREQUENCY + ":REFerence", Units.HERTZ, 0, hardware.maxHertz(), 0.001, 0);
        SettingRegistry.Value<Boolean> relative = settings.toggle(FREQUENCY + ":REFerence:STATe", false);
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
