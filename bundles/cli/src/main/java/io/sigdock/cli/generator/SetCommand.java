package io.sigdock.cli.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.SigdockException;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.RfOutput;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.StateRegister;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.OutputOptions;
import io.sigdock.cli.TargetCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.support.RfState;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** {@code sigdock set}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "set", summary = "Set frequency, level, RF, modulation and more")
@CommandLine.Command(
        name = "sigdock set",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Checks the limits, changes the generator in a safe order and prints what it reads back.")
public final class SetCommand extends TargetCommand {
    @Option(names = "--freq", paramLabel = "FREQ", description = "The carrier, such as 2.4GHz.")
    private @Nullable Frequency frequency;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Option(names = "--preset", description = "Preset the generator first.")
    private boolean preset;

    @Option(
            names = "--recall",
            paramLabel = "REG[,SEQ]",
            description = "Recall a state first. RF stays off without --rf on.")
    private @Nullable String recall;

    @Option(
            names = "--save",
            paramLabel = "REG[,SEQ]",
            description = "Save the state afterwards, replacing that register's.")
    private @Nullable String save;

    @Option(
            names = "--force",
            description = "Allow a change that cuts this connection, or a recall under a site limit.")
    private boolean force;

    private boolean onlyOff;

    private final Map<Setting<?>, OptionSpec> others = new LinkedHashMap<>();

    @Override
    public void addOptions(CommandSpec command) {
        for (Setting<?> setting : Setting.all()) {
            if (setting.effect() != Setting.Effect.READ_ONLY) {
                OptionSpec option = OptionSpec.builder("--" + setting.name())
                        .type(String.class)
                        .paramLabel(setting.form().label())
                        .description(setting.description() + ".")
                        .build();
                others.put(setting, option);
                command.addOption(option);
            }
        }
    }

    @Override
    public int execute(Invocation invocation) {
        Settings settings = output.with(frequency).withForce(force);
        for (Map.Entry<Setting<?>, OptionSpec> option : others.entrySet()) {
            settings = with(settings, option.getKey(), option.getValue().getValue());
        }
        Optional<StateRegister> from = Optional.ofNullable(recall).map(StateRegister::parse);
        Optional<StateRegister> to = Optional.ofNullable(save).map(StateRegister::parse);
        requireSense(settings);
        onlyOff = settings.isOnlyRfOff() && !preset && from.isEmpty() && to.isEmpty();
        if (onlyOff) {
            return switchOff(invocation);
        }
        try (Connection connection = connect(invocation)) {
            SignalGenerator generator = connection.as(SignalGenerator.class);
            OutputState state = preset
                    ? generator.preset(settings)
                    : from.isPresent() ? generator.recall(from.get(), settings) : generator.apply(settings);
            Report report =
                    output.withFindings(new Report().instrument(connection).output(state));
            try {
                to.ifPresent(generator::save);
            } catch (SigdockException e) {
                throw RfState.asLastRead(e, state.rf());
            }
            report.print(invocation);
        }
        return 0;
    }

    @Override
    public ConnectOptions adjusted(ConnectOptions options) {
        return onlyOff ? options.forSwitchingOff() : options;
    }

    private int switchOff(Invocation invocation) {
        try (Connection connection = connect(invocation)) {
            Report report = new Report().instrument(connection);
            connection
                    .as(RfOutput.class)
                    .switchOffAndRead()
                    .ifPresentOrElse(
                            report::output,
                            () -> report.line("RF", "off")
                                    .unknown("frequencyHz")
                                    .unknown("powerDbm")
                                    .field("rf", false));
            report.print(invocation);
        }
        return 0;
    }

    private static <T> Settings with(Settings settings, Setting<T> setting, @Nullable String text) {
        try {
            return text == null
                    ? settings
                    : settings.with(setting, setting.form().parse(text));
        } catch (BadInputException e) {
            throw new BadInputException("--" + setting + ": " + e.getMessage(), e);
        }
    }

    private void requireSense(Settings settings) {
        if (preset && recall != null) {
            throw new BadInputException("Give either --preset or --recall.");
        }
        if (!preset
                && !settings.cleans()
                && settings.others().isEmpty()
                && Stream.of(recall, save).allMatch(Objects::isNull)
                && Stream.of(settings.frequency(), settings.power(), settings.rf())
                        .allMatch(Optional::isEmpty)) {
            throw new BadInputException(
                    "There is nothing to set. Give --freq, --power, --rf or another of 'sigdock set --help'.");
        }
    }
}
