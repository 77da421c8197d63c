package io.sigdock.simulator.device;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CheckResult;
import io.sigdock.api.Identity;
import io.sigdock.api.Subscription;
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
import io.sigdock.simulator.scpi.Interpreter;
import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import io.sigdock.simulator.scpi.ScpiSession;
import io.sigdock.support.MessageText;
import io.sigdock.support.link.Deadline;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One simulated generator. It runs one command at a time, whichever client sends it. */
public final class Device implements Interpreter {
    /** Who may use the front panel. */
    public enum Control {
        LOCAL,
        REMOTE,
        LOCKOUT
    }

    private final CommandTable table = new CommandTable();
    private final List<Runnable> requestListeners = new CopyOnWriteArrayList<>();
    private final DeviceLock lock = new DeviceLock();
    private final StatusSystem status;
    private final Memory memory;
    private final FtpFileSystem fileSystem;
    private final @Nullable LxiEvents events;
    private final SweepRun sweep;
    private final Optional<Arb> arb;
    private final Timing timing;
    private final Optional<UsedState> used;
    private final Supplier<String> language;
    private final Supplier<Emission> emission;
    private @Nullable Consumer<Emission> watcher;
    private volatile @Nullable RecordedReplies recorded;
    private String identity;
    private Control control = Control.LOCAL;
    private long triggers;

    /** In its preset state. No options means those of a well-equipped unit. */
    public Device(String model, List<String> options) {
        // The analyzer borrows an MXG's list and triggers. The other commands go into a table that nobody reads.
        boolean analyzer = model.equalsIgnoreCase(AnalyzerCommands.MODEL);
        Hardware hardware = Hardware.of(analyzer ? "N5181A" : model, options);
        CommandTable generatorOnly = analyzer ? new CommandTable() : table;
        identity = factoryIdentity(analyzer ? AnalyzerCommands.MODEL : hardware.model(), hardware.series());
        status = new StatusSystem(table, hardware, () -> requestListeners.forEach(Runnable::run));
        SettingRegistry settings = new SettingRegistry(table, status);
        memory = new Memory(hardware);
        timing = new Timing(table, hardware);
        OutputCommands output = OutputCommands.define(
                generatorOnly, analyzer ? new SettingRegistry(generatorOnly, status) : settings, hardware);
        SweepSettings plan = new SweepSettings(table, settings, hardware, output);
        sweep = new SweepRun(table, settings, plan, status.group("OPER"), this::later);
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
        events = hardware.isMxg() ? new LxiEvents(table, lasting, sweep, this::later) : null;
        if (events != null) {
            events.define(table);
        }
        FaultCommands.define(table, status, hardware);
        ConvertingFileAccess files = new ConvertingFileAccess(memory);
        fileSystem = new FtpFileSystem(this, hardware, memory, files, timing);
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
        used = analyzer ? Optional.empty() : Optional.of(new UsedState(this, hardware, timing));
        used.ifPresent(state -> state.define(table));
        emission = () -> new Emission(
                output.rf().get(),
                plan.highestLevel().doubleValue() + userData.largestCorrection(),
                arb.map(Arb::playing).orElse(""));

        defineCommon(String.join(",", hardware.options()), settings);
    }

    private static String factoryIdentity(String model, Hardware.Series series) {
        String firmware =
                switch (series) {
                    case MXG -> "A.01.86";
                    case ESG -> "C.05.85";
                    case PSG -> "C.06.21";
                };
        return "Agilent Technologies, " + model + ", SIMULATED, " + firmware;
    }

    private void defineCommon(String codes, SettingRegistry settings) {
        table.query("*IDN", () -> identity);
        table.query("*OPT", () -> codes);
        table.query(":DIAGnostic[:CPU]:INFOrmation:OPTions[:DETail]", () -> Reply.quote(codes));
        table.query("*TST", () -> "+0");
        table.query(":SYSTem:VERSion", () -> "1999.0");
        table.command(":SYSTem:IDN", 1, 1, params -> identity = params.string(0));
        Runnable preset = () -> {
            settings.preset();
            timing.spend(Timing.Operation.PRESET, 0);
        };
        table.command("*RST", preset);
        table.command(":SYSTem:PRESet", preset);
        table.command("*TRG", this::trigger);
        // Every simulator has the same serial number, so this tells two of them apart.
        String instance = Long.toHexString(ThreadLocalRandom.current().nextLong());
        table.query(":SIMulate:INSTance", () -> Reply.quote(instance) + options());
        table.query(":SIMulate:CONTrol", () -> control.name());
        table.query(":SIMulate:TRIGgers", () -> Reply.integer(triggers));
    }

    /** Nothing if it replays a generator that rejects the query. */
    private String options() {
        try {
            return ","
                    + Reply.quote(execute("*OPT?", Params.of(List.of()))
                            .orElseThrow()
                            .text()
                            .replace("\"", ""));
        } catch (ScpiError rejected) {
            return "";
        }
    }

    private void recalled() {
        timing.spend(Timing.Operation.RECALL, arb.map(Arb::playingBytes).orElse(0L));
    }

    /** As {@code :SIM:USED} does. */
    public synchronized void leaveUsed(long seed) {
        used.orElseThrow(() -> new BadInputException("The simulated " + AnalyzerCommands.MODEL
                        + " has no used state. Leave out --used, or choose a generator."))
                .apply(seed);
    }

    /** A device that answers as the generator of these results did. */
    public static Device replaying(String model, List<String> options, List<CheckResult> results) {
        Device device = new Device(model, Hardware.completed(model, options));
        device.replay(results);
        return device;
    }

    private synchronized void replay(List<CheckResult> results) {
        ScpiSession.tell(this, RecordedReplies.setUp(results));
        // It must never pass for the real one.
        results.stream()
                .filter(result -> result.query().equals(Optional.of("*IDN?")))
                .flatMap(result -> result.reply().stream())
                .map(Identity::parse)
                .forEach(real -> identity = MessageText.printable(
                        new Identity(real.maker(), real.model(), "SIMULATED", real.firmware()).toString()));
        RecordedReplies replay = new RecordedReplies(table);
        replay.record(results.stream()
                .filter(result -> !result.query().equals(Optional.of("*IDN?")))
                .toList());
        recorded = replay;
    }

    @Override
    public AfterRejection afterRejection() {
        RecordedReplies replay = recorded;
        return replay == null ? AfterRejection.DROPS_REST : replay.afterRejection();
    }

    /** Whether operations and the link take a real generator's time. */
    public void slow(boolean slow) {
        timing.scale(slow ? 1 : 0);
    }

    public boolean isSlow() {
        return timing.isSlow();
    }

    @Override
    public boolean isWorking() {
        return timing.nanosLeft() > 0;
    }

    @Override
    public void delayLink(long bytes, boolean startsMessage) {
        timing.delayLink(bytes, startsMessage);
    }

    @Override
    public synchronized Optional<Reply> execute(String header, Params params) {
        try {
            if (!language.get().equals("SCPI")
                    && !header.toUpperCase(Locale.ROOT).contains(":LANG")) {
                throw new ScpiError(-113, "Undefined header;the language is not SCPI.");
            }
            RecordedReplies replay = recorded;
            return replay == null ? table.execute(header, params) : replay.execute(header, params);
        } finally {
            settle();
        }
    }

    @Override
    public synchronized void report(ScpiError error) {
        status.report(error);
        settle();
    }

    private synchronized void later(Runnable step) {
        step.run();
        settle();
    }

    private void settle() {
        sweep.settle();
        if (events != null) {
            events.settle();
        }
        status.settle(isBusy());
        if (watcher != null) {
            watcher.accept(emission.get());
        }
        notifyAll();
    }

    @Override
    public synchronized boolean isBusy() {
        return sweep.isPending();
    }

    @Override
    public synchronized void awaitIdle(Duration longest) throws IOException {
        long working = timing.nanosLeft();
        Deadline deadline = Deadline.in(working > 0 ? Duration.ofNanos(Math.min(working, longest.toNanos())) : longest);
        try {
            while ((isWorking() || isBusy()) && !deadline.hasPassed()) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline.nanoTime() - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the thread was interrupted", e);
        }
    }

    /** Tells the watcher the output after every command, on the thread that sent it and with the device locked. */
    public synchronized void watchOutput(Consumer<Emission> next) {
        watcher = next;
        next.accept(emission.get());
    }

    public synchronized Identity identity() {
        return Identity.parse(identity);
    }

    public synchronized void trigger() {
        triggers++;
        arb.ifPresent(Arb::trigger);
        sweep.trigger("BUS"::equals);
        settle();
    }

    public synchronized void control(Control next) {
        control = next;
    }

    public synchronized int serialPoll(boolean replyWaiting) {
        return status.serialPoll() | (replyWaiting ? StatusSystem.MESSAGE_AVAILABLE : 0);
    }

    public synchronized int statusByte() {
        return status.statusByte();
    }

    public synchronized void replyQueued() {
        status.replyQueued();
    }

    /** The listener is called with the device locked, so it must only wake a thread. */
    public Subscription onServiceRequest(Runnable listener) {
        requestListeners.add(listener);
        return () -> requestListeners.remove(listener);
    }

    /** Returns the port, on a model that has events. */
    public synchronized OptionalInt listenForEvents(InetAddress host, boolean standard) throws IOException {
        return events == null
                ? OptionalInt.empty()
                : OptionalInt.of(events.open(host, standard).port());
    }

    public FtpFileSystem disk() {
        return fileSystem;
    }

    public DeviceLock lock() {
        return lock;
    }

    /** Ends its sweep, and frees the temporary files behind its memory. */
    public synchronized void close() {
        if (events != null) {
            events.close();
        }
        timing.scale(0);
        sweep.stopForGood();
        memory.wipe();
    }
}
