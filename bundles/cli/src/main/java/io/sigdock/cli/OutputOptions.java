package io.sigdock.cli;

import io.sigdock.api.generator.Settings;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.cli.output.ChangeFindings;
import io.sigdock.cli.output.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The level and the RF switch, which {@code set}, {@code play} and {@code sweep} share. */
public final class OutputOptions {
    @Option(names = "--power", paramLabel = "LEVEL", description = "The level, such as -20dBm.")
    private @Nullable Power power;

    @Option(
            names = "--rf",
            paramLabel = "on|off",
            description = "RF goes off first, or on last and only if all else succeeded.")
    private @Nullable OnOff rf;

    @Option(
            names = "--clean",
            description =
                    "Switch off the settings that the last user left on and that are not asked for here: modulations, noise, offsets, a sweep.")
    private boolean clean;

    private final ChangeFindings findings = new ChangeFindings();

    /** Adds the findings of the change that was made with these options. */
    public Report withFindings(Report report) {
        return findings.addTo(report);
    }

    public Settings with(@Nullable Frequency frequency) {
        Settings settings = frequency == null ? Settings.NONE : Settings.NONE.withFrequency(frequency);
        settings = settings.withClean(clean).withReportTo(findings);
        settings = power == null ? settings : settings.withPower(power);
        return rf == null ? settings : settings.withRf(rf == OnOff.ON);
    }
}
