package io.sigdock.simulator.device;

import io.sigdock.api.simulator.KeysightHardware;
import io.sigdock.simulator.device.memory.ConvertingFileAccess;
import io.sigdock.simulator.device.memory.FtpFileSystem;
import io.sigdock.simulator.device.memory.Memory;
import io.sigdock.simulator.device.model.Hardware;
import io.sigdock.simulator.device.model.Timing;
import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.device.status.FaultCommands;
import io.sigdock.simulator.device.status.StatusSystem;
import io.sigdock.simulator.device.subsystem.AnalyzerCommands;
import io.sigdock.simulator.device.subsystem.Arb;
import io.sigdock.simulator.device.subsystem.BasebandFormats;
import io.sigdock.simulator.device.subsystem.IqCommands;
import io.sigdock.simulator.device.subsystem.LxiEvents;
import io.sigdock.simulator.device.subsystem.MemoryCommands;
import io.sigdock.simulator.device.subsystem.ModulationCommands;
import io.sigdock.simulator.device.subsystem.OutputCommands;
import io.sigdock.simulator.device.subsystem.SweepRun;
import io.sigdock.simulator.device.subsystem.SweepSettings;
import io.sigdock.simulator.device.subsystem.SystemCommands;
import io.sigdock.simulator.device.subsystem.UserDataCommands;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Puts the subsystems of an MXG, ESG or PSG together. */
final class KeysightGenerator implements DeviceBehavior {
    private final Memory memory;
    private final FtpFileSystem fileSystem;
    private final @Nullable LxiEvents events;
    private final SweepRun sweep;
    private final Optional<Arb> arb;
    private final Timing timing;
    private final Optional<UsedState> used;
    private final Supplier<String> language;
    private final Supplier<Emission> emission;

    /** An analyzer borrows an MXG's list and triggers. The other commands then go into a table that is never read. */
    KeysightGenerator(DeviceParts parts, Hardware hardware, boolean analyzer) {
        CommandTable table = parts.table();
        StatusSystem status = parts.status();
        SettingRegistry settings = parts.settings();
        CommandTable generatorOnly = analyzer ? new CommandTable() : table;
        timing = parts.timing();
        timing.setLink(hardware.isMxg() ? 5e6 : 1e6, hardware.isMxg() ? 0.002 : 0.005);
        defineStatusGroups(status, hardware);
        memory = new Memory(hardware);
        OutputCommands output = OutputCommands.define(
                generatorOnly, analyzer ? new SettingRegistry(generatorOnly, status) : settings, hardware);
        SweepSettings plan = new SweepSettings(table, settings, hardware, output);
        sweep = new SweepRun(table, settings, plan, status.group("OPER"), parts.later());
        ModulationCommands modulations = new ModulationCommands();
        if (analyzer) {
            AnalyzerCommands.define(table, settings, plan, sweep);
        } else {
            modulations.define(table, settings, hardware);
        }
        SystemCommands.defineStates(table, settings, memory, sweep::abort, this::recalled);
        SystemCommands.defineLists(table, plan, memory);
        SettingRegistry lasting = new SettingRegistry(table, status);
        SystemCommands.defineInterfaces(table, lasting, hardware);
        language = hardware.has("007") ? lasting.choice(":SYSTem:LANGuage", "SCPI", "COMPatible") : () -> "SCPI";
        events = hardware.isMxg() ? new LxiEvents(table, lasting, sweep, parts.later()) : null;
        if (events != null) {
            events.define(table);
        }
        FaultCommands.define(table, status, hardware);
        ConvertingFileAccess files = new ConvertingFileAccess(memory);
        fileSystem = new FtpFileSystem(parts.device(), hardware, memory, files, timing);
        MemoryCommands.define(table, memory, files, timing);
        UserDataCommands userData = new UserDataCommands(table, settings, memory);
        BasebandFormats formats = new BasebandFormats();
        userData.define(hardware, formats);
        arb = hardware.hasBaseband()
                ? Optional.of(new Arb(table, settings, hardware, memory, status, formats, timing))
                : Optional.empty();
        arb.ifPresent(player -> player.define(table));
        Optional<IqCommands> iq = hardware.vector()
                ? Optional.of(new IqCommands(settings.appending(), hardware, formats))
                : Optional.empty();
        SignalPath path = new SignalPath(output, plan, modulations, userData, iq, arb);
        generatorOnly.query(":SIMulate:AIR", () -> Reply.quote(path.describe()));
        used = analyzer ? Optional.empty() : Optional.of(new UsedState(parts.device(), hardware, timing));
        used.ifPresent(state -> state.define(table));
        emission = () -> new Emission(
                output.rf().get(),
                plan.highestLevel().doubleValue() + userData.largestCorrection(),
                arb.map(Arb::playing).orElse(""));
        table.query(
                ":DIAGnostic[:CPU]:INFOrmation:OPTions[:DETail]",
                () -> Reply.quote(String.join(",", hardware.options())));
    }

    private static void defineStatusGroups(StatusSystem status, Hardware hardware) {
        if (!hardware.isMxg()) {
            status.addGroup("BAS", ":STATus:OPERation:BASeband", "OPER", 10);
        }
        status.addGroup("POW", ":STATus:QUEStionable:POWer", "QUES", 3);
        status.addGroup("FREQ", ":STATus:QUEStionable:FREQuency", "QUES", 5);
        status.addGroup("MOD", ":STATus:QUEStionable:MODulation", "QUES", 7);
        status.addGroup("CAL", ":STATus:QUEStionable:CALibration", "QUES", 8);
        if (hardware.series() == KeysightHardware.Series.ESG && hardware.vector() && hardware.has("UN7")) {
            status.addGroup("BERT", ":STATus:QUEStionable:BERT", "QUES", 12);
        }
    }

    private void recalled() {
        timing.spend(Timing.Operation.RECALL, arb.map(Arb::playingBytes).orElse(0L));
    }

    @Override
    public Emission emission() {
        return emission.get();
    }

    @Override
    public void checkHeader(String header) {
        if (!language.get().equals("SCPI") && !header.toUpperCase(Locale.ROOT).contains(":LANG")) {
            throw new ScpiError(-113, "Undefined header;the language is not SCPI.");
        }
    }

    @Override
    public void settle() {
        sweep.settle();
        if (events != null) {
            events.settle();
        }
    }

    @Override
    public boolean isBusy() {
        return sweep.isPending();
    }

    @Override
    public void trigger() {
        arb.ifPresent(Arb::trigger);
        sweep.trigger("BUS"::equals);
    }

    @Override
    public Optional<UsedState> usedState() {
        return used;
    }

    @Override
    public Optional<FtpFileSystem> fileSystem() {
        return Optional.of(fileSystem);
    }

    @Override
    public OptionalInt listenForEvents(InetAddress host, boolean standard) throws IOException {
        return events == null
                ? OptionalInt.empty()
                : OptionalInt.of(events.open(host, standard).port());
    }

    @Override
    public void close() {
        if (events != null) {
            events.close();
        }
        sweep.stopForGood();
        memory.wipe();
    }
}
