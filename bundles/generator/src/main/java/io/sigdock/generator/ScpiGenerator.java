package io.sigdock.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.StateRegister;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Part;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The driver that all families share. They differ only in their model data. */
final class ScpiGenerator implements SignalGenerator {
    // A preset or a recall can take that long.
    private static final Duration SLOW = Duration.ofSeconds(60);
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
    private final Surveyor surveyor;

    ScpiGenerator(Connection connection, Supplier<Model> model) {
        this.connection = connection;
        this.model = model;
        this.surveyor = new Surveyor(connection);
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
        return connection.hold(() -> surveyor.options(model()));
    }

    private Equipment equipment() {
        return Equipment.of(model(), options(), identity());
    }

    @Override
    public List<Setting<?>> settings() {
        Equipment equipment = equipment();
        return Setting.all().stream()
                .filter(setting -> equipment.has(setting.needs()))
                .toList();
    }

    @Override
    public List<String> commands() {
        Equipment equipment = equipment();
        List<String> commands = new ArrayList<>(OUTPUT);
        settings().forEach(setting -> commands.add(setting.header()));
        commands.addAll(equipment.has(Trait.FAMILY_COMMANDS) ? FILES : List.of());
        equipment.value(Trait.DWELL).ifPresent(unused -> commands.addAll(SWEEPS));
        equipment.value(Trait.SAMPLE_RATE).ifPresent(unused -> commands.addAll(PLAYER));
        equipment.value(Trait.CONDITIONS).orElse(Set.of()).stream()
                .map(Condition::group)
                .distinct()
                .forEach(group -> Stream.of(Part.values())
                        .forEach(part -> group.header(part).ifPresent(commands::add)));
        return commands;
    }

    @Override
    public OutputState state() {
        return connection.hold(() -> surveyor.stateAfter(List.of()));
    }

    @Override
    public Settings read(List<Setting<?>> wanted) {
        if (!wanted.isEmpty()) {
            Equipment equipment = equipment();
            wanted.forEach(setting -> equipment.require(setting.needs(), setting.name()));
        }
        List<Answer> answers = new ArrayList<>();
        OutputState state =
                connection.hold(() -> surveyor.stateAfter(List.of(), Extras.queries(wanted), answers::addAll));
        Settings found = Settings.NONE
                .withFrequency(state.frequency())
                .withPower(state.power())
                .withRf(state.rf());
        for (int n = 0; n < wanted.size(); n++) {
            found = with(found, wanted.get(n), answers.get(n));
        }
        return found;
    }

    private static <T> Settings with(Settings settings, Setting<T> setting, Answer answer) {
        return settings.with(setting, setting.form().fromScpi(answer.first()));
    }

    OutputChange change(Settings settings) {
        return new OutputChange(connection, surveyor, connection.hold(() -> surveyor.survey(model())), settings);
    }

    @Override
    public Change prepare(Settings settings) {
        return change(settings).checked();
    }

    @Override
    public OutputState apply(Settings settings) {
        boolean onlyOff = settings.frequency().isEmpty()
                && settings.power().isEmpty()
                && settings.others().isEmpty()
                && settings.rf().equals(Optional.of(false));
        // Nothing may stand between a user and RF off.
        return connection.hold(() -> onlyOff
                ? OutputChange.requireRf(false, surveyor.stateAfter(List.of(OutputChange.RF_OFF)))
                : prepare(settings).apply());
    }

    @Override
    public OutputState preset(Settings then) {
        return startFrom("*RST", then);
    }

    @Override
    public OutputState recall(StateRegister register, Settings then) {
        if (connection.maxPower().isPresent() && !then.forced()) {
            throw new BadInputException(
                    "A saved state can switch RF on for a moment, at a level above this instrument's maxPower."
                            + " Disconnect the device under test, and add --force.");
        }
        return startFrom("*RCL " + register, then);
    }

    private OutputState startFrom(String command, Settings then) {
        return connection.hold(() -> {
            change(then);
            // Off before too, in case the command fails. A state, or a user's own preset, may have RF on.
            connection.withTimeout(SLOW).run(Batch.of(OutputChange.RF_OFF, command, OutputChange.RF_OFF));
            try {
                return apply(then);
            } catch (BadInputException e) {
                throw new InstrumentException(
                        "After " + command + ", which was carried out: " + e.getMessage(), List.of(), e);
            }
        });
    }

    @Override
    public void save(StateRegister register) {
        connection.withTimeout(SLOW).write("*SAV " + register);
    }
}
