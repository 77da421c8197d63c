package io.sigdock.core.connection;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.Address;
import io.sigdock.api.CancelledException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.Identity;
import io.sigdock.api.Listener;
import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.spi.Transport;
import io.sigdock.core.message.MessageChannel;
import io.sigdock.core.message.Trace;
import io.sigdock.support.MessageText;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.scpi.SlowOperation;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a link to one instrument open, and each reply matched to its query, after a timeout, a lost link or a transport swap. */
public final class LinkManager {
    private static final Logger LOG = LoggerFactory.getLogger(LinkManager.class);

    private static final long CLOSE_PATIENCE_MILLIS = 200;
    private static final Duration LAST_CLEAR = Duration.ofMillis(500);

    /** Messages out and at most one response in. */
    public interface Exchange<T> {
        T on(MessageChannel channel) throws IOException;
    }

    private final Address address;
    private final Transports transports;
    private final Trace trace;
    private final Duration ownTimeout;
    private final ConnectionErrors errors;
    private final LockAndSrqState lockAndSrq = new LockAndSrqState();
    private final LinkOpener opener;
    // Fair, so that busy callers cannot starve a swap.
    private final ReentrantLock lock = new ReentrantLock(true);
    private volatile @Nullable MessageChannel channel;
    private volatile boolean closed;
    private volatile @Nullable RunningExchange running;
    private volatile Runnable afterAbort = () -> {};
    private volatile @Nullable Runnable lastCheck;
    private boolean needsClear;
    private boolean switchingOff;
    private @Nullable String unreportedLoss;
    // After a slow operation was aborted, the instrument is still busy with it.
    private @Nullable Deadline busyUntil;

    LinkManager(
            Address address,
            Map<String, String> settings,
            Transports transports,
            Trace trace,
            Listener listener,
            Duration timeout) {
        this.address = address;
        this.transports = transports;
        this.trace = trace;
        this.ownTimeout = timeout;
        this.errors = new ConnectionErrors(address);
        this.opener = new LinkOpener(this, settings, transports, trace, listener);
    }

    LinkOpener opener() {
        return opener;
    }

    public Address address() {
        return address;
    }

    public Identity identity() {
        return opener.identity().orElseGet(() -> Identity.parse(""));
    }

    public boolean isClosed() {
        return closed;
    }

    public LockAndSrqState lockAndSrq() {
        return lockAndSrq;
    }

    public Optional<String> whyNoBlocks() {
        return opener.whyNoBlocks();
    }

    boolean wasEverOpened() {
        return opener.wasEverOpened();
    }

    /** The exchange that holds the link now. */
    Optional<RunningExchange> running() {
        return Optional.ofNullable(running);
    }

    /** The action runs on the thread whose exchange was aborted, before that thread can reconnect. */
    void afterAbort(Runnable action) {
        afterAbort = action;
    }

    /** Runs steps with a check before each exchange, after any reconnecting. The caller must hold the session. */
    <T> T checkingEach(Runnable check, Supplier<T> steps) {
        lastCheck = check;
        try {
            return steps.get();
        } finally {
            lastCheck = null;
        }
    }

    /** A second manager for the same instrument, with no link open yet. */
    LinkManager secondLinkManager() {
        return opener.secondLinkManager(ownTimeout);
    }

    /** Runs steps that switch RF off, if the link comes free within the time. Their exchanges cannot be aborted. */
    <T> Optional<T> trySwitchingOff(Duration patience, Supplier<T> steps) throws InterruptedException {
        if (!lock.tryLock() && !lock.tryLock(patience.toNanos(), TimeUnit.NANOSECONDS)) {
            return Optional.empty();
        }
        try {
            switchingOff = true;
            return Optional.of(steps.get());
        } finally {
            switchingOff = false;
            lock.unlock();
        }
    }

    /** Opens the first link. Without {@code identifying}, it sends no message. */
    void connect(boolean identifying) {
        lock.lock();
        try {
            opener.identifies(identifying);
            opener.open(ownTimeout, Duration.ZERO, switchingOff);
        } finally {
            lock.unlock();
        }
    }

    /** Makes one exchange, at most once. {@code subject} is the message that failures name. */
    public <T> T exchange(String subject, Duration timeout, Exchange<T> exchange) {
        return exchange(subject, timeout, exchange, false);
    }

    /** Makes an exchange that changes no setting, and repeats it once if the idle link turns out to be dead. */
    public <T> T harmlessExchange(String subject, Duration timeout, Exchange<T> exchange) {
        return exchange(subject, timeout, exchange, true);
    }

    private <T> T exchange(String subject, Duration timeout, Exchange<T> exchange, boolean mayRepeat) {
        try {
            lock.lock();
            try {
                return attempt(subject, timeout, exchange, mayRepeat);
            } finally {
                lock.unlock();
            }
        } catch (CancelledException e) {
            // An off waits for the steps of an on, so they must not wait for it.
            if (lastCheck == null) {
                afterAbort.run();
            }
            throw e;
        }
    }

    private <T> T attempt(String subject, Duration timeout, Exchange<T> exchange, boolean mayRepeat) {
        MessageChannel idle = channel;
        Duration patience = extendWhileBusy(timeout);
        MessageChannel current = readyChannel(patience);
        Runnable check = lastCheck;
        long unconfirmed = current.unconfirmed();
        // Once a command is on its way, its confirmation must be awaited.
        if (check != null && !switchingOff && unconfirmed == 0) {
            check.run();
        }
        RunningExchange now = new RunningExchange(subject, current, switchingOff);
        running = now;
        try {
            current.allow(patience);
            T result = exchange.on(current);
            busyUntil = null;
            return result;
        } catch (MessageChannel.NotSupportedException e) {
            throw errors.notSupported(subject, e);
        } catch (IOException e) {
            opener.handshake().unanswered(subject);
            Optional<String> aborted = now.end();
            if (aborted.isPresent()) {
                throw errors.aborted(subject, aborted.get(), e);
            }
            ConnectionException failure = errors.during(subject, unconfirmed, patience, current, e);
            LOG.debug("an exchange with {} failed", address, e);
            planResync(current, failure);
            if (mayRepeat
                    && current == idle
                    && unconfirmed == 0
                    && failure.reason() == ConnectionException.Reason.LOST) {
                return attempt(subject, timeout, exchange, false);
            }
            throw failure;
        } catch (RuntimeException | Error e) {
            // The source or the sink of a block has failed, which leaves the instrument inside that block.
            if (current.isTransferring()) {
                opener.aborted();
            }
            drop(MessageText.reason(e));
            throw e;
        } finally {
            running = null;
            now.end().ifPresent(reason -> {
                opener.aborted();
                current.slowOperation().ifPresent(slow -> busyUntil = Deadline.in(SlowOperation.timeout(timeout, 0)));
                drop(reason);
            });
            current.idle();
        }
    }

    private Duration extendWhileBusy(Duration timeout) {
        Deadline busy = busyUntil;
        return busy == null
                ? timeout
                : Collections.max(List.of(timeout, Duration.ofNanos(busy.nanoTime() - System.nanoTime())));
    }

    private void planResync(MessageChannel current, ConnectionException failure) {
        if (failure.reason() != ConnectionException.Reason.LOST
                && failure.reason() != ConnectionException.Reason.LOCKED
                && current.canClear()) {
            trace.event(MessageText.reason(failure));
            needsClear = true;
        } else {
            // Reading on would miss a late reply that is still on its way. A new link cannot get one.
            drop(MessageText.reason(failure));
        }
    }

    private MessageChannel readyChannel(Duration timeout) {
        if (closed) {
            throw errors.closed();
        }
        MessageChannel current = channel;
        if (current != null && needsClear) {
            clear(current, timeout);
        } else if (current != null && !current.isQuiet()) {
            noteLoss(current, "the link died or spoke out of turn");
            drop("the idle link died or spoke out of turn");
        }
        // An earlier loss is left for the next ordinary call to report.
        if (!switchingOff) {
            reportLoss();
        }
        current = channel;
        return current != null ? current : opener.open(timeout, timeout, switchingOff);
    }

    private void clear(MessageChannel current, Duration timeout) {
        try {
            needsClear = false;
            current.allow(timeout);
            current.perform(BusOperation.CLEAR);
        } catch (IOException e) {
            drop("device clear failed: " + MessageText.reason(e));
        }
    }

    /** Takes a link that is still being opened, so that {@link #close} can abort the opening. */
    void adopt(MessageChannel opened) {
        channel = opened;
        if (closed) {
            throw errors.closed();
        }
    }

    /** True if an RF off, a swap or a close is waiting for the thread that holds the link. */
    boolean hasWaitingThread() {
        return closed || lock.hasQueuedThreads();
    }

    /** Moves off a transport that is about to stop, between exchanges. */
    void leave(Transport transport) {
        lock.lock();
        try {
            if (transports.hasLent(transport, this)) {
                confirmAndClose("its transport is stopping");
                // Reopens at once, so that the lock and the SRQ listeners are restored.
                if (!closed && transports.settingsFor(address).isPresent()) {
                    opener.open(ownTimeout, Duration.ZERO, false);
                }
            }
        } catch (RuntimeException e) {
            LOG.warn("cannot reopen the link to {} after a transport swap", address, e);
            trace.event("not reopened yet; the next call tries again");
        } finally {
            lock.unlock();
        }
    }

    // A reply confirms that all earlier commands arrived. Not *OPC?, which can wait for ever on a running sweep.
    private void confirmAndClose(String why) {
        MessageChannel current = channel;
        try {
            if (current != null && needsClear) {
                // Otherwise its late reply would be left for the next client.
                clear(current, LAST_CLEAR);
            } else if (current != null && opener.identifies() && current.unconfirmed() > 0) {
                current.allow(ownTimeout);
                opener.handshake().ask(current);
            }
        } catch (IOException e) {
            noteLoss(requireNonNull(current), MessageText.reason(e));
        } finally {
            drop(why);
        }
    }

    // Kept as text: an exception would hold on to the classes of a transport that has gone.
    private void noteLoss(MessageChannel current, String reason) {
        if (current.unconfirmed() > 0) {
            unreportedLoss = errors.unconfirmed(current.unconfirmed(), current.lastCommand(), reason);
        }
    }

    private void reportLoss() {
        String loss = unreportedLoss;
        unreportedLoss = null;
        if (loss != null) {
            throw new ConnectionException(ConnectionException.Reason.LOST, loss, null);
        }
    }

    void drop(String why) {
        MessageChannel current = channel;
        channel = null;
        needsClear = false;
        if (current != null) {
            current.close();
            opener.closed(current);
            trace.event("link closed: " + why);
            LOG.info("link to {} closed: {}", address, why);
        }
        transports.giveBack(this);
    }

    void close() {
        closed = true;
        transports.wake();
        if (!lockBriefly()) {
            MessageChannel busy = channel;
            if (busy != null) {
                busy.close();
            }
            trace.close();
            return;
        }
        try {
            confirmAndClose("done");
            reportLoss();
        } finally {
            trace.close();
            lock.unlock();
        }
    }

    private boolean lockBriefly() {
        try {
            return lock.tryLock() || lock.tryLock(CLOSE_PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
