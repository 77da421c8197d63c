package io.sigdock.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CheckResult;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.OutputDetails;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.StateRegister;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.output.OutputGate;
import io.sigdock.api.output.OutputLimits;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Response;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Part;
import io.sigdock.generator.change.ChangeNotifier;
import io.sigdock.generator.change.OutputChange;
import io.sigdock.generator.change.PowerSearch;
import io.sigdock.generator.change.SecondarySettings;
import io.sigdock.generator.safety.ConnectorLevel;
import io.sigdock.generator.safety.OutputLimitChecker;
import io.sigdock.generator.safety.RfOff;
import io.sigdock.generator.state.GeneratorSnapshot;
import io.sigdock.generator.state.GeneratorStateReader;
import io.sigdock.generator.state.InstalledOptions;
import io.sigdock.generator.state.LeftoverTable;
import io.sigdock.generator.state.LevelPath;
import io.sigdock.generator.state.LevelUnit;
import io.sigdock.generator.state.OptionalReplies;
import io.sigdock.generator.state.OutputFaults;
import io.sigdock.generator.state.OutputReading;
import io.sigdock.generator.state.QueryHistory;
import io.sigdock.generator.state.ReportedOutput;
import io.sigdock.generator.state.SignalKind;
import io.sigdock.support.MessageText;
import io.sigdock.support.RfState;
import io.sigdock.support.scpi.FactChecker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The procedures that all families share. Each change takes the family's dialect once, so a swap cannot split it. */
final class ScpiGenerator implements SignalGenerator {
    private final Connection connection;
    private final Supplier<ModelMatch> matcher;
    private final QueryHistory history = new QueryHistory();
    private final InstalledOptions options;
    private final ChangeNotifier notes;

    ScpiGenerator(Connection connection, Supplier<ModelMatch> matcher) {
        this.connection = connection;
        this.matcher = matcher;
        this.options = new InstalledOptions(connection);
        this.notes = new ChangeNotifier(connection.listener());
    }

    @Override
    public Connection connection() {
        return connection;
    }

    @Override
    public Model model() {
        return matcher.get().model();
    }

    @Override
    public Dialect dialect() {
        return matcher.get().dialect();
    }

    @Override
    public Set<String> options() {
        return connection.hold(() -> options.get(model()));
    }

    @Override
    public Capabilities capabilities() {
        return capabilities(matcher.get());
    }

    private Capabilities capabilities(ModelMatch match) {
        return match.capabilities(connection.hold(() -> options.get(match.model())), identity());
    }

    private Capabilities capabilitiesForDisplay(ModelMatch match) {
        return match.capabilities(
                connection.hold(() -> options.getQuietly(match.model(), match.commands())), identity());
    }

    private GeneratorStateReader stateReader(ModelMatch match) {
        return new GeneratorStateReader(connection, match.commands(), history);
    }

    private RfOff rfOff() {
        return new RfOff(connection, RfOff.commandsOf(() -> Optional.of(dialect())));
    }

    @Override
    public List<Setting<?>> settings() {
        Capabilities capabilities = capabilitiesForDisplay(matcher.get());
        return Setting.all().stream()
                .filter(setting -> capabilities.has(setting.needs()))
                .toList();
    }

    @Override
    public List<String> commands() {
        ModelMatch match = matcher.get();
        Capabilities capabilities = capabilities(match);
        List<String> commands = new ArrayList<>(match.dialect().headers(capabilities));
        settings().forEach(setting -> commands.add(match.commands().header(setting)));
        capabilities.value(Trait.CONDITIONS).orElse(Set.of()).stream()
                .map(Condition::group)
                .distinct()
                .forEach(group -> Stream.of(Part.values())
                        .forEach(part -> group.header(part).ifPresent(commands::add)));
        return commands;
    }

    @Override
    public OutputState state() {
        return withKnownLevel(readForDisplay(matcher.get(), List.of(), LeftoverTable.EMPTY))
                .state();
    }

    private static OutputDetails withKnownLevel(OutputDetails found) {
        if (found.state().knownPower().isEmpty()) {
            throw LevelUnit.notAbsolute();
        }
        return found;
    }

    @Override
    public Settings read(List<Setting<?>> wanted) {
        ModelMatch match = matcher.get();
        if (!wanted.isEmpty()) {
            requireFitted(match, wanted);
        }
        Settings found = withKnownLevel(readForDisplay(match, wanted, LeftoverTable.EMPTY))
                .settings();
        for (Setting<?> setting : wanted) {
            if (found.get(setting).isEmpty()) {
                throw unreadable(setting);
            }
        }
        return found;
    }

    /** Asks once more, for the instrument's own error or its reply. */
    private InstrumentException unreadable(Setting<?> setting) {
        Response reply = connection.query(OptionalReplies.query(dialect().commands(), setting));
        return new InstrumentException("The instrument answered " + MessageText.excerpt(reply.text()) + " for "
                + setting + ", which is not one of " + setting.form().label() + ".");
    }

    @Override
    public OutputDetails describe(List<Setting<?>> wanted) {
        ModelMatch match = matcher.get();
        return readForDisplay(match, wanted, LeftoverTable.of(match.dialect(), requireFitted(match, wanted)));
    }

    @Override
    public List<CheckResult> check() {
        return connection.hold(() -> {
            ModelMatch match = matcher.get();
            Capabilities capabilities = capabilities(match);
            return new GeneratorCheck(new FactChecker(connection), match.dialect(), capabilities, identity()).run();
        });
    }

    private Capabilities requireFitted(ModelMatch match, List<Setting<?>> wanted) {
        Capabilities capabilities = capabilitiesForDisplay(match);
        wanted.forEach(setting -> SecondarySettings.requireFitted(capabilities, setting.needs(), setting.name()));
        return capabilities;
    }

    private OutputDetails readForDisplay(ModelMatch match, List<Setting<?>> wanted, LeftoverTable leftovers) {
        Stream<String> queries = Stream.concat(
                wanted.stream().map(setting -> OptionalReplies.query(match.commands(), setting)),
                leftovers.queries().stream());
        OutputReading reading = connection.hold(() -> stateReader(match).readForDisplay(queries));
        return new ReportedOutput(reading.state(), reading.replies(), leftovers, List.copyOf(wanted));
    }

    /** Runs steps under the instrument's gate. */
    <T> T changing(Settings settings, Supplier<T> steps) {
        return connection.gate().change(settings.rf().orElse(false), steps);
    }

    /** Call it inside {@link #changing}. */
    OutputChange change(SignalKind kind, Settings settings) {
        return change(kind, settings, Optional.empty(), Optional.empty(), List.of());
    }

    /** Reads the generator's state in one round trip, with the caller's {@code more} queries. */
    private OutputChange change(
            SignalKind kind,
            Settings settings,
            Optional<Decibels> crestFactor,
            Optional<Decibels> correction,
            List<String> more) {
        ModelMatch match = matcher.get();
        Capabilities capabilities = capabilities(match);
        LeftoverTable leftovers =
                kind == SignalKind.AS_FOUND ? LeftoverTable.EMPTY : LeftoverTable.of(match.dialect(), capabilities);
        List<String> queries = new ArrayList<>(more);
        queries.addAll(OutputFaults.queries(capabilities));
        queries.addAll(leftovers.queries());
        if (PowerSearch.isWanted(kind, settings)) {
            queries.addAll(OptionalReplies.queries(match.commands(), List.of(CommandKey.POWER_SEARCH)));
        }
        GeneratorStateReader reader = stateReader(match);
        ConnectorLevel connector = new ConnectorLevel(connection.gate(), match.commands(), crestFactor, correction);
        return new OutputChange(
                reader, notes, reader.snapshot(capabilities, queries), leftovers, kind, settings, connector);
    }

    @Override
    public Change prepare(Settings settings) {
        // Without any setting, the caller only wants RF off during work of its own.
        SignalKind kind = Settings.NONE.equals(settings) ? SignalKind.AS_FOUND : SignalKind.CARRIER;
        return changing(settings, () -> change(kind, settings).checked());
    }

    @Override
    public Change prepareForWaveform(Settings settings, Optional<Decibels> crestFactor, List<String> queries) {
        if (crestFactor.isEmpty() && connection.gate().limits().limitsPeak()) {
            connection
                    .listener()
                    .note(
                            "WARNING: the crest factor of this waveform is unknown, so maxPeakPower limits only its mean level");
        }
        Optional<Decibels> known = Optional.of(crestFactor.orElse(LevelPath.ZERO_DB));
        return changing(
                settings,
                () -> change(SignalKind.WAVEFORM, settings, known, Optional.empty(), queries)
                        .checked());
    }

    @Override
    public Change prepareForCorrection(Settings settings, Decibels largest) {
        return changing(
                settings,
                () -> change(SignalKind.AS_FOUND, settings, Optional.empty(), Optional.of(largest), List.of())
                        .checked());
    }

    @Override
    public OutputState apply(Settings settings) {
        if (settings.isOnlyRfOff()) {
            return rfOff().switchOff(true)
                    .orElseThrow(() -> new InstrumentException(
                            "The generator did not report its frequency and level. " + RfState.OFF));
        }
        offFirst(settings);
        return changing(settings, () -> prepare(settings).apply());
    }

    @Override
    public void setOutput(boolean on) {
        if (on) {
            apply(Settings.NONE.withRf(true));
        } else {
            rfOff().switchOff(false);
        }
    }

    /** Sends the off of a change at once, without waiting for the change's turn. */
    private void offFirst(Settings settings) {
        if (settings.rf().orElse(true)) {
            return;
        }
        if (connection.gate().isBusy()) {
            rfOff().switchOff(false);
        } else {
            connection.gate().cancelOns();
        }
    }

    @Override
    public OutputState preset(Settings then) {
        return startFrom(dialect().commands().command(CommandKey.PRESET), then, false);
    }

    @Override
    public OutputState recall(StateRegister register, Settings then) {
        return startFrom(dialect().commands().command(CommandKey.RECALL_STATE, register.toString()), then, true);
    }

    /** A saved state can have RF on, so a recall passes the gate as an on does. */
    private OutputState startFrom(String command, Settings then, boolean recalls) {
        offFirst(then);
        return changing(then, () -> {
            OutputGate.Permit permit = connection.gate().permit();

            if (recalls || then.rf().orElse(false)) {
                permit.check();
            }
            ModelMatch match = matcher.get();
            GeneratorSnapshot found = stateReader(match).snapshot(capabilities(match), List.of());
            if (recalls) {
                requireRecallAllowed(then);
            }
            SecondarySettings.check(then, found.capabilities(), match.commands(), connection.address());
            OutputLimitChecker.requireAllowedAfterPreset(found, ConnectorLevel.of(connection, match.commands()), then);
            // RF goes off before the command too, in case that fails. A state, or a user's own preset, may have RF on.
            RfOff rfOff = new RfOff(connection, match.commands());
            Supplier<Response> exchange = () -> connection.run(Batch.of(rfOff.command(), command, rfOff.command()));
            rfOff.ifItFails(() -> recalls ? permit.switchOn(exchange) : exchange.get());
            try {
                // The settings in a saved state were asked for, so they are no leftovers.
                SignalKind kind = recalls && !then.cleans() ? SignalKind.AS_FOUND : SignalKind.CARRIER;
                return change(kind, then).checked().apply();
            } catch (BadInputException e) {
                throw new InstrumentException(
                        "After " + command + ", which was carried out: " + e.getMessage() + " " + RfState.OFF,
                        List.of(),
                        e);
            }
        });
    }

    private void requireRecallAllowed(Settings then) {
        OutputLimits limits = connection.gate().limits();
        limits.objection().ifPresent(why -> {
            throw new BadInputException("A saved state can switch RF on, and " + why);
        });
        if (!then.forced()) {
            limits.exceededBy(OutputState.UNKNOWN_LEVEL, LevelPath.ZERO_DB).ifPresent(limit -> {
                throw new BadInputException("A saved state can switch RF on for a moment, at a level above " + limit
                        + ". Disconnect the device under test, and add --force.");
            });
        }
    }

    @Override
    public void save(StateRegister register) {
        connection.write(dialect().commands().command(CommandKey.SAVE_STATE, register.toString()));
    }
}
