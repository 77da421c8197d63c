package io.sigdock.cli.waveform;

import io.sigdock.api.files.AlcMode;
import io.sigdock.api.files.Launch;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.sweep.Trigger;
import io.sigdock.support.EnumParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code play} that are about the generator rather than the file. */
final class PlayerOptions {
    @Option(
            names = "--name",
            paramLabel = "NAME",
            description =
                    "Its name on the generator; by default the file's. A volatile waveform of that name is replaced.")
    private @Nullable String name;

    @Option(names = "--verify", description = "Read the data back and compare every byte.")
    private boolean verify;

    @Option(names = "--store", description = "Keep a copy in non-volatile memory.")
    private boolean store;

    @Option(
            names = "--force",
            description =
                    "Let --store replace a stored waveform, and a sequence replace another whose name was not given.")
    private boolean force;

    @Option(names = "--blank", paramLabel = "N", description = "Let RF out only while this marker is high.")
    private @Nullable Integer blanking;

    @Option(
            names = "--alc",
            paramLabel = "on|hold|off",
            description =
                    "For a bursty waveform: hold lets the ALC measure only the bursts, and off runs a power search.")
    private @Nullable String alc;

    @Option(names = "--alc-hold", paramLabel = "N", description = "Let the ALC measure only while this marker is high.")
    private @Nullable Integer alcHold;

    @Option(names = "--invert", paramLabel = "N", split = ",", description = "Give these markers negative polarity.")
    private List<Integer> inverted = new ArrayList<>();

    @Option(
            names = "--launch",
            paramLabel = "free-run|triggered|restart|single|gated|advance",
            description = "What a trigger does; triggered if only --trigger is given.")
    private @Nullable String launch;

    @Option(
            names = "--trigger",
            paramLabel = "external|bus|key",
            description = "Where it comes from (default external).")
    private @Nullable String trigger;

    PlayOptions with(Settings settings) {
        PlayOptions options = PlayOptions.DEFAULT
                .withVerify(verify)
                .withStore(store)
                .withInverted(Set.copyOf(inverted))
                .withSettings(settings.withForce(force))
                .withLaunch(
                        EnumParser.parse(
                                Launch.class,
                                Objects.requireNonNullElse(launch, trigger == null ? "free-run" : "triggered")),
                        EnumParser.parse(Trigger.class, Objects.requireNonNullElse(trigger, "external")));
        options = alc == null ? options : options.withAlc(EnumParser.parse(AlcMode.class, alc));
        options = blanking == null ? options : options.withBlanking(blanking);
        options = alcHold == null ? options : options.withAlcHold(alcHold);
        return name == null ? options : options.withName(name);
    }
}
