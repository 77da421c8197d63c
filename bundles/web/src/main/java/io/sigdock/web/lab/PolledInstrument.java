package io.sigdock.web.lab;

import com.google.gson.JsonObject;
import io.sigdock.api.BadInputException;
import io.sigdock.api.CancelledException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.Identity;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.Listener;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.Progress;
import io.sigdock.api.SigdockException;
import io.sigdock.api.Site;
import io.sigdock.api.generator.OutputDetails;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.RfOutput;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.StatusMonitor;
import io.sigdock.support.MessageText;
import io.sigdock.support.RfState;
import io.sigdock.support.link.Threads;
import io.sigdock.support.scpi.ClientErrorQueue;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instrument: its connection, and the one poll that all pages share. */
public final class PolledInstrument {
    private static final Logger LOG = LoggerFactory.getLogger(PolledInstrument.class);
    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final Set<Setting<?>> WATCHED =
            Set.of(Setting.MODULATION, Setting.AM, Setting.FM, Setting.PM, Setting.PULSE);

    private final Site.Entry entry;
    private final ClientErrorQueue consoleErrors = new ClientErrorQueue();
    private final ConnectOptions options;
    private final ChangeLog changeLog;
    private final Runnable onChange;
    private final Semaphore wakes = new Semaphore(0);
    private final AtomicLong aborts = new AtomicLong();
    private final AtomicLong polls = new AtomicLong();
    private volatile @Nullable Connection connection;
    private volatile PollResult poll = PollResult.CONNECTING;
    private volatile Optional<Work> work = Optional.empty();
    private volatile Optional<String> waiting = Optional.empty();
    private volatile Optional<String> shareProblem = Optional.empty();
    private volatile JsonObject view = new JsonObject();
    private volatile boolean closed;
    private @Nullable List<Setting<?>> watched;

    record Work(String step, int percent) {}

    PolledInstrument(Site.Entry entry, ConnectOptions options, ChangeLog changeLog, Runnable onChange) {
        this.entry = entry;
        this.options = options.withTraceLabel(entry.name()).withListener(new Listener() {
            @Override
            public void note(String text) {
                changeLog.note(entry.name(), "note", text, "");
            }

            @Override
            public void waiting(String text) {
                note(text);
                waiting = Optional.of(text);
                publish();
            }
        });
        this.changeLog = changeLog;
        this.onChange = onChange;
        publish();
        Threads.start("poll", this::run);
    }

    public Site.Entry entry() {
        return entry;
    }

    public PollResult lastPoll() {
        return poll;
    }

    /** The instrument's JSON. It is a new object after each change, and must not be modified. */
    public JsonObject view() {
        return view;
    }

    /** The refusals that the console's users find with :SYST:ERR?. */
    public ClientErrorQueue consoleErrors() {
        return consoleErrors;
    }

    public long polls() {
        return polls.get();
    }

    public Connection connection() {
        Connection current = connection;
        if (current == null || closed) {
            throw new ConnectionException(
                    ConnectionException.Reason.UNREACHABLE,
                    entry.name() + " is offline. " + poll.problem().orElse(""),
                    null);
        }
        return current;
    }

    /** Logs a change and its outcome, and updates the pages at once. */
    public <T> T change(String who, String what, Function<Connection, T> action) {
        return logged(who, what, () -> action.apply(connection()));
    }

    private <T> T logged(String who, String what, Supplier<T> action) {
        String outcome = "failed";
        try {
            T result = action.get();
            outcome = "done";
            return result;
        } catch (SigdockException e) {
            outcome = "failed: " + e.getMessage();
            throw e;
        } finally {
            changeLog.change(who, entry.name(), what, outcome);
            work = Optional.empty();
            wakes.release();
        }
    }

    /** Shows a transfer on every page, and ends it when RF is switched off. */
    public Progress progress() {
        long before = aborts.get();
        return (step, done, total) -> {
            if (aborts.get() != before) {
                throw new CancelledException("It was stopped, because " + RfState.SWITCHED_OFF + ".", null);
            }
            Optional<Work> now = Optional.of(new Work(step, (int) (100 * done / Math.max(1, total))));
            if (!now.equals(work)) {
                work = now;
                publish();
            }
        };
    }

    /** Returns the output, if the model is known. */
    public Optional<OutputState> switchOff(String who) {
        aborts.incrementAndGet();
        return logged(who, "RF off", () -> {
            Connection current = connection;
            try {
                if (current != null) {
                    return current.as(RfOutput.class).switchOffAndRead();
                }
            } catch (ConnectionException e) {
                // The poll may have closed this connection, or another instrument may be at its address now.
                if (e.reason() != ConnectionException.Reason.UNREACHABLE) {
                    throw e;
                }
            }
            try (Connection own = entry.connect(options.forSwitchingOff())) {
                return own.as(RfOutput.class).switchOffAndRead();
            }
        });
    }

    void shareProblem(Optional<String> problem) {
        shareProblem = problem;
        publish();
    }

    private void run() {
        try {
            while (!closed) {
                long due = System.nanoTime() + PERIOD.toNanos();
                see(poll());
                if (wakes.tryAcquire(due - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                    wakes.drainPermits();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            disconnect();
        }
    }

    private PollResult poll() {
        polls.incrementAndGet();
        try {
            Connection current = connection;
            if (current == null || current.isClosed()) {
                watched = null;
                current = entry.connect(options);
                connection = current;
            }
            return look(current);
        } catch (RuntimeException e) {
            if (!(e instanceof SigdockException)) {
                LOG.error("a fault stopped a poll of {}", entry.name(), e);
            }
            // After a timeout the connection recovers by itself, and a shared port's client may be using it.
            if (!(e instanceof ConnectionException failure
                    && failure.reason() == ConnectionException.Reason.TIMED_OUT
                    && poll.online())) {
                disconnect();
            }
            return new PollResult(
                    false, poll.identity(), Optional.empty(), Set.of(), Optional.of(MessageText.reason(e)));
        }
    }

    private PollResult look(Connection current) {
        Optional<Identity> identity = Optional.of(current.identity());
        try {
            SignalGenerator generator = current.as(SignalGenerator.class);
            watched = watched != null
                    ? watched
                    : generator.settings().stream().filter(WATCHED::contains).toList();
            OutputDetails output = generator.describe(watched);
            return new PollResult(true, identity, Optional.of(output), conditions(current), Optional.empty());
        } catch (BadInputException | MissingBundleException | InstrumentException e) {
            current.withoutErrorChecks().query("*IDN?");
            return new PollResult(true, identity, Optional.empty(), Set.of(), Optional.of(MessageText.reason(e)));
        }
    }

    private static Set<Condition> conditions(Connection current) {
        try {
            return current.as(StatusMonitor.class).conditions().stream()
                    .filter(condition -> condition != Condition.MESSAGE_AVAILABLE)
                    .collect(Collectors.toSet());
        } catch (MissingBundleException absent) {
            return Set.of();
        }
    }

    private void see(PollResult next) {
        PollResult before = poll;
        // The poll got the connection, so the slow operation has ended.
        waiting = Optional.empty();
        poll = next;
        if (next.online() != before.online()) {
            changeLog.note(
                    entry.name(),
                    "connection",
                    next.online() ? "Online" : "Offline",
                    next.online() ? "" : next.problem().orElse(""));
        }
        next.faults()
                .filter(fault -> !before.conditions().contains(fault))
                .forEach(fault -> changeLog.note(
                        entry.name(), "fault", fault.text(), fault.remedy().orElse("")));
        before.faults()
                .filter(fault -> next.online() && !next.conditions().contains(fault))
                .forEach(fault -> changeLog.note(entry.name(), "fault ended", fault.text(), ""));
        publish();
    }

    private synchronized void publish() {
        JsonObject next = JsonViews.instrument(entry, poll, work, waiting, shareProblem);
        if (!next.equals(view)) {
            view = next;
            onChange.run();
        }
    }

    /** Disconnects once the current exchange has ended. */
    private void disconnect() {
        Connection current = connection;
        try {
            if (current != null) {
                current.hold(() -> {
                    current.close();
                    return true;
                });
            }
        } catch (SigdockException e) {
            options.listener().note(MessageText.reason(e));
        } finally {
            // Only now, so that an off can still use the link of a transfer that is under way.
            connection = null;
        }
    }

    void close() {
        closed = true;
        wakes.release();
        disconnect();
    }
}
