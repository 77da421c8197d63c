package io.sigdock.core.connection;

import io.sigdock.api.CancelledException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.Subscription;
import io.sigdock.api.output.OutputGate;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Response;
import io.sigdock.core.gate.OffRecords;
import io.sigdock.core.gate.OnPermit;
import io.sigdock.core.gate.OutputGates;
import io.sigdock.core.message.BlockSink;
import io.sigdock.core.message.ProgramMessage;
import io.sigdock.core.site.SiteLimits;
import io.sigdock.support.RfState;
import io.sigdock.support.link.Deadline;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One session's access to an instrument's output gate. The gate's state is in {@link OutputGates}, and outlives the session. */
public final class SessionGate implements OutputGate {
    private static final Duration BEFORE_ABORT = Duration.ofMillis(100);
    private static final Duration YIELD_TO_OFF = Duration.ofSeconds(3);
    private static final Duration UNIDENTIFIED_OFF = Duration.ofSeconds(1);
    private static final String CREST_FACTOR = "crest";

    private final Session session;
    private final OutputGates gates;
    private final SessionIdentity identity;
    private final Supplier<SiteLimits> limits;
    private final BooleanSupplier mayCheckRawScpi;
    private final Duration timeout;
    private volatile @Nullable OnPermit pendingOn;
    private volatile long lastOwnOff;

    // Guarded by the session's hold.
    private int holds;
    private int changes;
    private @Nullable Subscription lock;

    SessionGate(
            Session session,
            OutputGates gates,
            SessionIdentity identity,
            Supplier<SiteLimits> limits,
            BooleanSupplier mayCheckRawScpi,
            Duration timeout) {
        this.session = session;
        this.gates = gates;
        this.identity = identity;
        this.limits = limits;
        this.mayCheckRawScpi = mayCheckRawScpi;
        this.timeout = timeout;
        // An instrument that takes one client must be left to the off, before the aborted caller reconnects.
        session.links()
                .afterAbort(
                        () -> Deadline.in(YIELD_TO_OFF).await(() -> pendingOff().isEmpty()));
    }

    public Session session() {
        return session;
    }

    public SessionIdentity identity() {
        return identity;
    }

    /** The request begins before the wait for the connection, so that an off cancels an on that is queued. */
    public <T> T hold(Supplier<T> steps) {
        return gates.requests()
                .within(request -> session.hold(() -> {
                    holds++;
                    try {
                        return steps.get();
                    } finally {
                        if (--holds == 0 && lock != null) {
                            lock.close();
                            lock = null;
                        }
                    }
                }));
    }

    public <T> T inRequest(Supplier<T> steps) {
        return gates.requests().within(request -> steps.get());
    }

    public boolean isChanging() {
        return session.isHeldByThisThread() && changes > 0;
    }

    @Override
    public <T> T change(boolean switchesOn, Supplier<T> steps) {
        return hold(() -> gates.requests()
                .within(request -> gates.requests().change(request, () -> {
                    changes++;
                    try {
                        if (lock == null && request.locks()) {
                            lock = new LockWait(gates, session, timeout)
                                    .take(identity.keys(timeout).get(0), switchesOn ? permit()::check : () -> {});
                        }
                        return steps.get();
                    } finally {
                        if (--changes == 0) {
                            pendingOn = null;
                        }
                    }
                })));
    }

    @Override
    public Permit permit() {
        return new SessionPermit(
                gates.requests().within(request -> new OnPermit(gates, request, identity.keys(timeout), timeout)));
    }

    private final class SessionPermit implements Permit {
        private final OnPermit permit;

        SessionPermit(OnPermit permit) {
            this.permit = permit;
        }

        @Override
        public void check() {
            permit.check();
            if (isChanging()) {
                pendingOn = permit;
            }
        }

        @Override
        public <T> T switchOn(Supplier<T> exchange) {
            return change(true, () -> permit.switchOn(() -> session.links().checkingEach(permit::check, exchange)));
        }
    }

    /** Unchecked raw SCPI that switches RF on is dropped only if an off overtook it in this session's queue. */
    public Response sendUncheckedOn(Supplier<Response> sending) {
        return hold(() -> {
            String key = identity.addressKey();
            if (lastOwnOff > gates.requests().within(request -> request.asked(key))) {
                throw OnPermit.cancelled(RfState.SWITCHED_OFF);
            }
            try {
                return sending.get();
            } catch (ConnectionException | InstrumentException e) {
                throw RfState.added(e, RfState.UNKNOWN);
            }
        });
    }

    @Override
    public SiteLimits limits() {
        return limits.get();
    }

    /** A quick test. If it is true, {@link #limits} says whether this instrument's raw SCPI is checked. */
    public boolean mayCheckRawScpi() {
        return mayCheckRawScpi.getAsBoolean();
    }

    @Override
    public void cancelOns() {
        try (Subscription early = beginOff(identity.keysSoFar())) {
            beginOff(identity.keysForOff(timeout)).close();
        }
    }

    private Subscription beginOff(List<String> keys) {
        return gates.offs().beginOff(keys, gates.requests().current(), session.listener());
    }

    @Override
    public boolean isBusy() {
        return session.isHeldByAnotherThread()
                || gates.locks().isHeldByAnother(identity.keysForOff(timeout).get(0));
    }

    @Override
    public Response switchOff(Batch off) {
        if (session.links().isClosed()) {
            throw new ConnectionErrors(session.links().address()).closed();
        }
        lastOwnOff = OffRecords.now();
        List<String> soFar = identity.keysSoFar();
        try (Subscription early = beginOff(soFar)) {
            List<String> keys = identity.keysForOff(timeout);
            try (Subscription rest =
                    beginOff(keys.stream().filter(key -> !soFar.contains(key)).toList())) {
                boolean onUnderWay = gates.offs().isOnUnderWay(keys.get(0));
                Response response = send(off);
                if (!onUnderWay) {
                    return response;
                }
                if (!Deadline.in(timeout.plusSeconds(1))
                        .await(() -> !gates.offs().isOnUnderWay(keys.get(0)))) {
                    throw new ConnectionException(
                            ConnectionException.Reason.TIMED_OUT,
                            "RF was switched off, but an earlier RF on to "
                                    + session.links().address()
                                    + " has not been answered, and may still be carried out.",
                            null);
                }
                return send(off);
            }
        }
    }

    @Override
    public Response switchOffAfterFailure(Batch off) {
        return send(off);
    }

    private Response send(Batch off) {
        ProgramMessage commands = ProgramMessage.join(off.commands());
        ProgramMessage queries = ProgramMessage.join(off.queries());
        // An instrument that did not identify itself has used up its timeout already.
        Duration patience = session.links().identity().model().isEmpty()
                ? Collections.min(List.of(timeout, UNIDENTIFIED_OFF))
                : timeout;
        try {
            return PriorityOff.send(session.links(), commands.summary(), patience, channel -> {
                channel.tell(commands, null);
                return channel.ask(queries, BlockSink.KEEP);
            });
        } finally {
            session.expectErrors();
        }
    }

    @Override
    public void checkTransfer() {
        OnPermit permit = pendingOn;
        boolean stopping = gates.requests().isStopping();
        if (stopping || (permit != null && permit.isCancelledByOff())) {
            throw new CancelledException(
                    "The transfer was stopped, because " + (stopping ? OnPermit.STOPPING : RfState.SWITCHED_OFF) + ".",
                    null);
        }
    }

    private OptionalLong pendingOff() {
        return gates.offs().pendingOff(identity.keysSoFar());
    }

    /** Aborts an exchange that holds up a shutdown, serves a cancelled on, or is in the way of another connection's off. */
    void abortIfBlockingOff(RunningExchange exchange) {
        OnPermit permit = pendingOn;
        if (gates.requests().isStopping()
                && (exchange.isTransfer() || exchange.age().compareTo(PriorityOff.EXCHANGE_GRACE) > 0)) {
            exchange.abort(OnPermit.STOPPING);
        } else if ((exchange.isTransfer() && permit != null && permit.isCancelledByOff()) || blocksAnOff(exchange)) {
            exchange.abort(RfState.SWITCHED_OFF);
        }
    }

    /** A short exchange that began after the off may be that very off, on its way through a shared port. */
    private boolean blocksAnOff(RunningExchange exchange) {
        return pendingOff().stream()
                .mapToObj(asked -> Duration.of(OffRecords.now() - asked, ChronoUnit.MICROS))
                .anyMatch(waited -> exchange.isTransfer()
                        ? waited.compareTo(BEFORE_ABORT) > 0
                        : waited.compareTo(PriorityOff.EXCHANGE_GRACE) > 0
                                && exchange.age().compareTo(waited) > 0);
    }

    @Override
    public void recordCrestFactor(String waveform, Optional<Decibels> crestFactor) {
        if (!crestFactor(waveform).equals(crestFactor)) {
            gates.folder()
                    .write(
                            waveformKey(waveform),
                            CREST_FACTOR,
                            crestFactor.map(Decibels::toString).orElse("unknown"));
        }
    }

    @Override
    public Optional<Decibels> crestFactor(String waveform) {
        return gates.folder()
                .read(waveformKey(waveform), CREST_FACTOR)
                .filter(text -> text.matches("\\d{1,4}(\\.\\d{1,20})? dB"))
                .map(Decibels::parse);
    }

    private String waveformKey(String waveform) {
        return identity.keys(timeout).get(0) + " " + waveform.toUpperCase(Locale.ROOT);
    }
}
