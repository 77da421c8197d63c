package io.sigdock.simulator.device;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CheckResult;
import io.sigdock.api.Identity;
import io.sigdock.api.Subscription;
import io.sigdock.api.simulator.SimulatedFamily;
import io.sigdock.simulator.device.memory.FtpFileSystem;
import io.sigdock.simulator.device.model.Timing;
import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.device.status.StatusSystem;
import io.sigdock.simulator.device.subsystem.AnalyzerCommands;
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
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One simulated instrument. It runs one command at a time, whichever client sends it. */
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
    private final Timing timing = new Timing(table);
    private final DeviceBehavior behavior;
    private final List<BlockMemory> memories;
    private @Nullable Consumer<Emission> watcher;
    private volatile @Nullable RecordedReplies recorded;
    private String identity;
    private Control control = Control.LOCAL;
    private long triggers;

    /** In its preset state. It keeps no reference to the family, but may keep the actions that the family defines. */
    public Device(SimulatedFamily family, String model, List<String> options) {
        this(model, options, definition -> family.define(model, options, definition));
    }

    private Device(String model, List<String> options, Consumer<DeviceDefinition> defining) {
        status = new StatusSystem(table, () -> requestListeners.forEach(Runnable::run));
        SettingRegistry settings = new SettingRegistry(table, status);
        DeviceDefinition definition = new DeviceDefinition(
                new DeviceParts(this, table, status, settings, timing, this::later), model, options);
        defining.accept(definition);
        behavior = definition.behavior();
        memories = definition.memories();
        identity = definition.identityReply();
        defineCommon(definition.optionsReply(), settings);
    }

    public static Device analyzer(List<String> options) {
        return new Device(AnalyzerCommands.MODEL, options, definition -> {
            definition.identity("Agilent Technologies", "A.01.86");
            if (options.isEmpty()) {
                definition.options(AnalyzerCommands.OPTIONS);
            }
            definition.actAs(AnalyzerCommands.HARDWARE, true);
        });
    }

    private void defineCommon(String codes, SettingRegistry settings) {
        table.query("*IDN", () -> identity);
        table.query("*OPT", () -> codes);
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

    /** The options for {@code :SIM:INST?}. Empty if the device replays a generator that rejects {@code *OPT?}. */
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

    /** As {@code :SIM:USED} does. */
    public synchronized void leaveUsed(long seed) {
        behavior.usedState()
                .orElseThrow(() -> new BadInputException("The simulated "
                        + identity().model() + " has no used state. Leave out --used, or choose an MXG, ESG or PSG."))
                .apply(seed);
    }

    /** From now on, the device replays the replies in these results of {@code sigdock check}. */
    public synchronized void replay(List<CheckResult> results) {
        ScpiSession.sendInternal(this, RecordedReplies.setUp(results));
        // The serial number stays SIMULATED, so that it is never mistaken for the real generator.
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
            behavior.checkHeader(header);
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
        behavior.settle();
        status.settle(isBusy());
        if (watcher != null) {
            watcher.accept(behavior.emission());
        }
        notifyAll();
    }

    @Override
    public synchronized boolean isBusy() {
        return behavior.isBusy();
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

    /** Calls the watcher with the RF output after every command, on the thread that sent it and with the device locked. */
    public synchronized void watchOutput(Consumer<Emission> next) {
        watcher = next;
        next.accept(behavior.emission());
    }

    public synchronized Identity identity() {
        return Identity.parse(identity);
    }

    public synchronized void trigger() {
        triggers++;
        behavior.trigger();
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
        return behavior.listenForEvents(host, standard);
    }

    /** Nothing on a model without an FTP server. */
    public Optional<FtpFileSystem> fileSystem() {
        return behavior.fileSystem();
    }

    public DeviceLock lock() {
        return lock;
    }

    /** Ends its sweep, and frees the temporary files behind its memory. */
    public synchronized void close() {
        timing.scale(0);
        behavior.close();
        memories.forEach(BlockMemory::wipe);
    }
}
