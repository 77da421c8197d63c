package io.sigdock.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CheckResult;
import io.sigdock.api.InstrumentException;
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
import io.sigdock.support.MessageText;
import io.sigdock.support.RfState;
import io.sigdock.support.scpi.FactChecker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The driver that all families share. They differ only in their model data. */
final class ScpiGenerator implements SignalGenerator {
    private static final List<String> OUTPUT =
            List.of(":FREQuency", ":FREQuency:MODE", ":POWer", ":POWer:MODE", ":OUTPut", ":UNIT:POWer");
    private static final List<String> FILES = List.of(
            ":MEMory:DATA", ":MEMory:COPY", ":MEMory:DELete", ":MMEMory:CATalog?", "*SAV", "*RCL", ":STATus:PRESet");
    private static final List<String> SWEEPS = List.of(
            ":FREQuency:STARt",
            ":FREQuency:STOP",
            ":POWer:STARt",
            ":POWer:STOP",
            ":SWEep:POINts",
            ":SWEep:DWELl",
            ":LIST:TYPE",
            ":LIST:FREQuency",
            ":LIST:POWer",
            ":LIST:DWELl",
            ":LIST:DIRection",
            ":LIST:TRIGger:SOURce",
            ":TRIGger:SOURce",
            ":INITiate",
            ":INITiate:CONTinuous",
            ":ABORt");
    private static final List<String> PLAYER = Stream.of(
                    "STATe",
                    "WAVeform",
                    "SCLock:RATE",
                    "RSCaling",
                    "TRIGger:TYPE",
                    "MDEStination:PULSe",
                    "MDEStination:ALCHold")
            .map(":RADio:ARB:"::concat)
            .toList();

    private final Connection connection;
    private final Supplier<Model> model;
    private final GeneratorStateReader stateReader;
    private final InstalledOptions options;
    private final ChangeNotifier notes;

    ScpiGenerator(Connection connection, Supplier<Model> model) {
        this.connection = connection;
        this.model = model;
        this.stateReader = new GeneratorStateReader(connection);
        this.options = new InstalledOptions(connection);
        this.notes = new ChangeNotifier(connection.listener());
    }

    @Override
    public Connection connection() {
        return connection;
    }

    @Override
    public Model model() {
        return model.get();
    }

    @Override
    public Set<String> options() {
        return connection.hold(() -> options.get(model()));
    }

    private GeneratorCapabilities equipment() {
        return GeneratorCapabilities.of(model(), options(), identity());
    }

    private GeneratorCapabilities equipmentForDisplay() {
        return GeneratorCapabilities.of(model(), connection.hold(() -> options.getQuietly(model())), identity());
    }

    @Override
    public List<Setting<?>> settings() {
        GeneratorCapabilities capabilities = equipmentForDisplay();
        return Setting.all().stream()
                .filter(setting -> capabilities.has(setting.needs()))
                .toList();
    }

    @Override
    public List<String> commands() {
        GeneratorCapabilities capabilities = equipment();
        List<String> commands = new ArrayList<>(OUTPUT);
        settings().forEach(setting -> commands.add(setting.header()));
        commands.addAll(capabilities.has(Trait.FAMILY_COMMANDS) ? FILES : List.of());
        capabilities.value(Trait.DWELL).ifPresent(unused -> commands.addAll(SWEEPS));
        capabilities.value(Trait.SAMPLE_RATE).ifPresent(unused -> commands.addAll(PLAYER));
        capabilities.value(Trait.CONDITIONS).orElse(Set.of()).stream()
                .map(Condition::group)
                .distinct()
                .forEach(group -> Stream.of(Part.values())
                        .forEach(part -> group.header(part).ifPresent(commands::add)));
        return commands;
    }

    @Override
    public OutputState state() {
        return withKnownLevel(look(List.of(), List.of())).state();
    }

    private static OutputDetails withKnownLevel(OutputDetails found) {
        if (found.state().knownPower().isEmpty()) {
            throw LevelUnit.notAbsolute();
        }
        return found;
    }

    @Override
    public Settings read(List<Setting<?>> wanted) {
        if (!wanted.isEmpty()) {
            requireFitted(wanted);
        }
        Settings found = withKnownLevel(look(wanted, List.of())).settings();
        for (Setting<?> setting : wanted) {
            if (found.get(setting).isEmpty()) {
                throw unreadable(setting);
            }
        }
        return found;
    }

    /** Asks once more, for the instrument's own error or its reply. */
    private InstrumentException unreadable(Setting<?> setting) {
        Response reply = connection.query(SecondarySettings.query(setting));
        return new InstrumentException("The instrument answered " + MessageText.excerpt(reply.text()) + " for "
                + setting + ", which is not one of " + setting.form().label() + ".");
    }

    @Override
    public OutputDetails describe(List<Setting<?>> wanted) {
        return look(wanted, Leftover.queries(requireFitted(wanted)));
    }

    @Override
    public List<CheckResult> check() {
        return connection.hold(() -> {
            GeneratorCapabilities capabilities = equipment();
            return new GeneratorCheck(new FactChecker(connection), capabilities, identity()).run();
        });
    }

    private GeneratorCapabilities requireFitted(List<Setting<?>> wanted) {
        GeneratorCapabilities capabilities = equipmentForDisplay();
        wanted.forEach(setting -> capabilities.require(setting.needs(), setting.name()));
        return capabilities;
    }

    private OutputDetails look(List<Setting<?>> wanted, List<String> more) {
        OutputReading reading = connection.hold(
                () -> stateReader.look(Stream.concat(SecondarySettings.queries(wanted).stream(), more.stream())));
        return new ReportedOutput(reading.state(), reading.replies(), List.copyOf(wanted));
    }

    /** Runs steps under the instrument's gate. */
    <T> T changing(Settings settings, Supplier<T> steps) {
        return connection.gate().change(settings.rf().orElse(false), steps);
    }

    /** Call it inside {@link #changing}. */
    OutputChange change(SignalKind kind, Settings settings) {
        return change(kind, settings, ConnectorLevel.of(connection), List.of());
    }

    private OutputChange change(SignalKind kind, Settings settings, ConnectorLevel connector, List<String> more) {
        GeneratorCapabilities capabilities = equipment();
        List<String> queries = new ArrayList<>(more);
        queries.addAll(OutputFaults.queries(capabilities));
        if (kind != SignalKind.AS_FOUND) {
            queries.addAll(Leftover.queries(capabilities));
        }
        if (PowerSearch.isWanted(kind, settings)) {
            queries.add(Queries.POWER_SEARCH);
        }
        return new OutputChange(
                connection, stateReader, notes, stateReader.survey(capabilities, queries), kind, settings, connector);
    }

    private Change prepare(SignalKind kind, Settings settings, ConnectorLevel connector, List<String> queries) {
        return changing(
                settings, () -> change(kind, settings, connector, queries).checked());
    }

    @Override
    public Change prepare(Settings settings) {
        // Without any setting, the caller only wants RF off during work of its own.
        return prepare(
                Settings.NONE.equals(settings) ? SignalKind.AS_FOUND : SignalKind.CARRIER,
                settings,
                ConnectorLevel.of(connection),
                List.of());
    }

    @Override
    public Change prepareForWaveform(Settings settings, Optional<Decibels> crestFactor, List<String> queries) {
        if (crestFactor.isEmpty() && connection.gate().limits().limitsPeak()) {
            connection
                    .listener()
                    .note(
                            "WARNING: the crest factor of this waveform is unknown, so maxPeakPower limits only its mean level");
        }
        return prepare(
                SignalKind.WAVEFORM,
                settings,
                new ConnectorLevel(
                        connection.gate(), crestFactor.or(() -> Optional.of(ConnectorLevel.NONE)), Optional.empty()),
                queries);
    }

    @Override
    public Change prepareForCorrection(Settings settings, Decibels largest) {
        return prepare(
                SignalKind.AS_FOUND,
                settings,
                new ConnectorLevel(connection.gate(), Optional.empty(), Optional.of(largest)),
                List.of());
    }

    @Override
    public OutputState apply(Settings settings) {
        if (settings.isOnlyRfOff()) {
            return RfOff.switchOff(connection, true)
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
            RfOff.switchOff(connection, false);
        }
    }

    /** An off that comes with other settings does not wait for them to have their turn. */
    private void offFirst(Settings settings) {
        if (settings.rf().orElse(true)) {
            return;
        }
        if (connection.gate().isBusy()) {
            RfOff.switchOff(connection, false);
        } else {
            connection.gate().cancelOns();
        }
    }

    @Override
    public OutputState preset(Settings then) {
        return startFrom("*RST", then, false);
    }

    @Override
    public OutputState recall(StateRegister register, Settings then) {
        return startFrom("*RCL " + register, then, true);
    }

    /** A saved state can have RF on, so a recall passes the gate as an on does. */
    private OutputState startFrom(String command, Settings then, boolean recalls) {
        offFirst(then);
        return changing(then, () -> {
            OutputGate.Permit permit = connection.gate().permit();

            if (recalls || then.rf().orElse(false)) {
                permit.check();
            }
            GeneratorSnapshot found = stateReader.survey(equipment(), List.of());
            if (recalls) {
                requireRecallAllowed(then);
            }
            SecondarySettings.check(then, found.equipment(), connection.address());
            OutputLimitChecker.requireAllowedAfterPreset(found, ConnectorLevel.of(connection), then);
            // Off before too, in case the command fails. A state, or a user's own preset, may have RF on.
            Supplier<Response> exchange = () -> connection.run(Batch.of(RfOff.COMMAND, command, RfOff.COMMAND));
            RfOff.ifItFails(connection, () -> recalls ? permit.switchOn(exchange) : exchange.get());
            try {
                // What a saved state holds was asked for.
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
            limits.exceededBy(OutputState.UNKNOWN_LEVEL, ConnectorLevel.NONE).ifPresent(limit -> {
                throw new BadInputException("A saved state can switch RF on for a moment, at a level above " + limit
                        + ". Disconnect the device under test, and add --force.");
            });
        }
    }

    @Override
    public void save(StateRegister register) {
        connection.write("*SAV " + register);
    }
}
