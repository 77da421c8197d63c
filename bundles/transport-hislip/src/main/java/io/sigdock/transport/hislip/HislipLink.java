package io.sigdock.transport.hislip;

import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.spi.Link;
import io.sigdock.api.spi.LockedException;
import io.sigdock.support.link.Deadline;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;

/** A HiSLIP session that has been initialised. */
final class HislipLink implements Link, Link.BusAccess, Link.ServiceRequests {
    private static final int LOCK = 4;
    private static final int DATA = 6;
    private static final int DATA_END = 7;
    private static final int CLEAR_COMPLETE = 8;
    private static final int CLEAR_ACKNOWLEDGE = 9;
    private static final int REMOTE_LOCAL = 10;
    private static final int TRIGGER = 12;
    private static final int ASYNC_CLEAR = 19;
    private static final int STATUS_QUERY = 21;
    private static final int ASYNC_CLEAR_ACKNOWLEDGE = 23;
    private static final int FIRST_ID = 0xFFFF_FF00;
    private static final int ANY_ID = 0xFFFF_FFFF;
    private static final Duration GRACE = Duration.ofSeconds(1);

    private final HislipFraming sync;
    private final AsyncChannel async;
    private final int largestPayload;
    private boolean overlapped;
    private int lastId = FIRST_ID - 2;
    private boolean replyDelivered;
    private boolean inWantedData;
    private boolean dataEnds;
    private boolean locked;

    HislipLink(HislipFraming sync, AsyncChannel async, int largestPayload, boolean overlapped) {
        this.sync = sync;
        this.async = async;
        this.largestPayload = largestPayload;
        this.overlapped = overlapped;
    }

    @Override
    public void send(ByteBuffer data, boolean end, Duration timeout) throws IOException {
        int count = Math.min(largestPayload, data.remaining());
        inWantedData = false;
        lastId += 2;
        sync.send(
                end && count == data.remaining() ? DATA_END : DATA,
                takeDelivered(),
                lastId,
                data.slice(data.position(), count),
                timeout);
        data.position(data.position() + count);
    }

    /** The server must be told once that its last reply was read. */
    private int takeDelivered() {
        int control = replyDelivered ? 1 : 0;
        replyDelivered = false;
        return control;
    }

    @Override
    public boolean receive(ByteBuffer into, Duration timeout) throws IOException {
        Deadline deadline = Deadline.in(timeout);
        try {
            while (!inWantedData) {
                HislipFraming.Header message = sync.next(deadline);
                dataEnds = message.type() == DATA_END;
                boolean ours = overlapped || message.parameter() == lastId || message.parameter() == ANY_ID;
                inWantedData = ours && (dataEnds || (message.type() == DATA && sync.hasPayload()));
            }
        } catch (InterruptedIOException e) {
            // Another client's lock shows only as a missing reply.
            throw !locked && async.isLocked(GRACE) ? new LockedException() : e;
        }
        if (sync.hasPayload()) {
            sync.readPayload(into, timeout);
        }
        inWantedData = sync.hasPayload();
        replyDelivered = dataEnds && !inWantedData;
        return replyDelivered;
    }

    @Override
    public boolean marksEnds() {
        return true;
    }

    @Override
    public boolean isQuiet() {
        return async.isAlive();
    }

    @Override
    public Set<BusOperation> operations() {
        return EnumSet.complementOf(EnumSet.of(BusOperation.ABORT));
    }

    @Override
    public void perform(BusOperation operation, Duration timeout) throws IOException {
        switch (operation) {
            case CLEAR -> clear(timeout);
            case TRIGGER -> {
                lastId += 2;
                sync.send(TRIGGER, takeDelivered(), lastId, timeout);
            }
            case REMOTE -> async.ask(REMOTE_LOCAL, 3, lastId, REMOTE_LOCAL + 1, timeout);
            case LOCKOUT -> async.ask(REMOTE_LOCAL, 5, lastId, REMOTE_LOCAL + 1, timeout);
            case LOCAL -> async.ask(REMOTE_LOCAL, 6, lastId, REMOTE_LOCAL + 1, timeout);
            case LOCK -> {
                locked = async.ask(LOCK, 1, Deadline.millis(timeout), LOCK + 1, timeout.plus(GRACE))
                                .control()
                        == 1;
                if (!locked) {
                    throw new LockedException();
                }
            }
            case UNLOCK -> {
                locked = false;
                async.ask(LOCK, 0, lastId, LOCK + 1, timeout);
            }
            default -> throw new IllegalArgumentException(operation.name());
        }
    }

    private void clear(Duration timeout) throws IOException {
        async.ask(ASYNC_CLEAR, 0, 0, ASYNC_CLEAR_ACKNOWLEDGE, timeout);
        sync.send(CLEAR_COMPLETE, 0, 0, timeout);
        Deadline deadline = Deadline.in(timeout);
        HislipFraming.Header message = sync.next(deadline);
        while (message.type() != CLEAR_ACKNOWLEDGE) {
            message = sync.next(deadline);
        }
        overlapped = (message.control() & 1) != 0;
        lastId = FIRST_ID - 2;
        replyDelivered = false;
        inWantedData = false;
    }

    @Override
    public int serialPoll(Duration timeout) throws IOException {
        return async.ask(STATUS_QUERY, takeDelivered(), lastId, STATUS_QUERY + 1, timeout)
                .control();
    }

    @Override
    public boolean listen(Runnable onRequest, Duration timeout) {
        async.onRequest(onRequest);
        return true;
    }

    @Override
    public void close() {
        sync.close();
        async.close();
    }
}
