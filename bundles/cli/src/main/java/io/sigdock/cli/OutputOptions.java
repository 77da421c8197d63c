package io.sigdock.cli;

import io.sigdock.api.generator.Settings;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The level and the RF switch, which {@code set} and {@code play} share. */
final class OutputOptions {
    @Option(names = "--power", paramLabel = "LEVEL", description = "The level, such as -20dBm.")
    private @Nullable Power power;

    @Option(
            names = "--rf",
            paramLabel = "on|off",
            description = "RF goes off first, or on last and only if all else succeeded.")
    private @Nullable Switch rf;

    Settings with(@Nullable Frequency frequency) {
        Settings settings = frequency == null ? Settings.NONE : Settings.NONE.withFrequency(frequency);
        settings = power == null ? settings : settings.withPower(power);
        return rf == null ? settings : settings.withRf(rf == Switch.ON);
    }
}
