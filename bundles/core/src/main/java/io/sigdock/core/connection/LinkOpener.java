package io.sigdock.core.connection;

import io.sigdock.api.Address;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.Identity;
import io.sigdock.api.Listener;
import io.sigdock.api.spi.LockedException;
import io.sigdock.core.message.MessageChannel;
import io.sigdock.core.message.Trace;
import io.sigdock.support.MessageText;
import io.sigdock.support.link.Deadline;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens each link of a {@link LinkManager}, under that manager's lock, and checks that the same instrument answers. */
final class LinkOpener {
    private static final Logger LOG = LoggerFactory.getLogger(LinkOpener.class);
    private static final Set<String> STREAMS = Set.of("socket", "telnet");
    private static final Set<String> LAN = Set.of("socket", "telnet", "vxi11", "hislip", "prologix");
    private static final Duration RETRY_PAUSE = Duration.ofMillis(100);
    private static final Duration IGNORED_CLIENT = Duration.ofMillis(700);

    private final LinkManager links;
    private final Address address;
    private final Map<String, String> settings;
    private final Transports transports;
    private final Trace trace;
    private final Listener listener;
    private final ConnectionErrors errors;
    private final IdnHandshake handshake = new IdnHandshake();
    private volatile @Nullable Identity identity;
    private volatile Optional<String> whyNoBlocks = Optional.empty();
    private volatile boolean everOpened;
    private volatile BooleanSupplier mayClear = () -> true;
    private boolean identifies;
    private boolean wasAborted;
    private boolean transferWasCut;

    LinkOpener(LinkManager links, Map<String, String> settings, Transports transports, Trace trace, Listener listener) {
        this.links = links;
        this.address = links.address();
        this.settings = settings;
        this.transports = transports;
        this.trace = trace;
        this.listener = listener;
        this.errors = new ConnectionErrors(address);
    }

    /** A second manager for the same instrument, with no link open yet. */
    LinkManager secondLinkManager(Duration timeout) {
        LinkManager twin = new LinkManager(
                address, settings, transports, Trace.to(Optional.empty(), Listener.LOG), Listener.LOG, timeout);
        twin.opener().identity = identity;
        return twin;
    }

    Optional<Identity> identity() {
        return Optional.ofNullable(identity);
    }

    Optional<String> whyNoBlocks() {
        return whyNoBlocks;
    }

    boolean wasEverOpened() {
        return everOpened;
    }

    IdnHandshake handshake() {
        return handshake;
    }

    boolean identifies() {
        return identifies;
    }

    void identifies(boolean value) {
        identifies = value;
    }

    /** Sets when a new link may clear a device that seems stuck. An RF off always may. */
    void clearsOnlyIf(BooleanSupplier condition) {
        mayClear = condition;
    }

    /** The last link was closed inside a message on purpose, so the next one starts with a device clear. */
    void aborted() {
        wasAborted = true;
    }

    void closed(MessageChannel channel) {
        transferWasCut |= channel.isTransferring();
        transports.recentCloses().add(address);
    }

    /** Retries briefly, because an instrument that takes only one client may not have noticed the last close yet. */
    MessageChannel open(Duration timeout, Duration patienceForTransport, boolean forOff) {
        boolean justClosed = transports.recentCloses().contains(address);
        // Such an instrument may also accept a client that it will never answer, so the first try is brief.
        if (justClosed && everOpened && identifies && !forOff && STREAMS.contains(address.scheme())) {
            Deadline nextTry = Deadline.in(IGNORED_CLIENT);
            try {
                return openOnce(
                        timeout, Collections.min(List.of(timeout, IGNORED_CLIENT)), patienceForTransport, false);
            } catch (ConnectionException e) {
                boolean ignored = e.getCause() instanceof InterruptedIOException;
                if (!ignored && !mayBeBusyWithAnotherClient(e.getCause(), true)) {
                    throw e;
                }
                pauseOrThrow(ignored ? nextTry : Deadline.in(RETRY_PAUSE), e);
            }
        }
        Deadline giveUp = Deadline.in(RecentCloses.SLOT_DELAY);
        while (true) {
            try {
                return openOnce(timeout, timeout, patienceForTransport, forOff);
            } catch (ConnectionException e) {
                // An off has retries of its own.
                if (forOff || giveUp.hasPassed() || !mayBeBusyWithAnotherClient(e.getCause(), justClosed)) {
                    throw e;
                }
                pauseOrThrow(Deadline.in(RETRY_PAUSE), e);
            }
        }
    }

    private void pauseOrThrow(Deadline nextTry, ConnectionException failure) {
        if (nextTry.await(links::hasWaitingThread) || Thread.currentThread().isInterrupted()) {
            throw failure;
        }
    }

    private boolean mayBeBusyWithAnotherClient(@Nullable Throwable cause, boolean justClosed) {
        if (!LAN.contains(address.scheme())
                || cause instanceof InterruptedIOException
                || cause instanceof LockedException
                || cause instanceof ProtocolException) {
            return false;
        }
        // A hang-up may also mean that another process is the instrument's one client.
        return cause instanceof EOFException
                || cause instanceof SocketException
                || (justClosed && cause instanceof IOException);
    }

    private MessageChannel openOnce(
            Duration timeout, Duration forIdentity, Duration patienceForTransport, boolean forOff) {
        MessageChannel opened = null;
        try {
            opened = new MessageChannel(
                    transports.open(links, settings, timeout, patienceForTransport), trace, listener);
            links.adopt(opened);
            trace.event("link open to " + address);
            LOG.info("link to {} {}", address, everOpened ? "reopened" : "opened");
            opened.allow(timeout);
            everOpened = true;
            whyNoBlocks = opened.whyNoBlocks();
            // An instrument with one parser for all its links is still inside the message.
            if (wasAborted || (transferWasCut && opened.canClear() && (forOff || mayClear.getAsBoolean()))) {
                opened.clearIfAble();
            }
            wasAborted = false;
            transferWasCut = false;
            if (identifies) {
                opened.allow(forIdentity);
                identify(opened, forOff);
                opened.allow(timeout);
            }
            links.lockAndSrq().restore(opened);
            opened.idle();
            return opened;
        } catch (IOException | LinkageError e) {
            ConnectionException failure =
                    opened == null ? errors.unreachable(e) : errors.unidentified(forIdentity, opened, e);
            LOG.debug("cannot open a link to {}: {}", address, e.toString());
            links.drop(MessageText.reason(failure));
            throw failure;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw errors.unreachable(e);
        } catch (RuntimeException e) {
            links.drop(MessageText.reason(e));
            throw e;
        }
    }

    private void identify(MessageChannel opened, boolean forOff) throws IOException {
        Identity found = forOff ? handshake.askEvenIfStuck(opened) : handshake.askNewLink(opened, mayClear);
        Identity known = identity;
        if (known != null
                && !(known.model().equals(found.model()) && known.serialNumber().equals(found.serialNumber()))) {
            throw errors.otherInstrument(known, found);
        }
        identity = found;
    }
}
