package io.sigdock.simulator.server;

import io.sigdock.api.Subscription;
import io.sigdock.simulator.device.Device;
import io.sigdock.simulator.scpi.ScpiSession;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;

/** One HiSLIP session, in synchronized mode. Each of its connections has a thread. */
final class HislipSession {
    private static final int LOCK = 4;
    private static final int DATA = 6;
    private static final int DATA_END = 7;
    private static final int CLEAR_COMPLETE = 8;
    private static final int REMOTE_LOCAL = 10;
    private static final int TRIGGER = 12;
    private static final int MAXIMUM_SIZE = 15;
    private static final int ASYNC_CLEAR = 19;
    private static final int SERVICE_REQUEST = 20;
    private static final int STATUS_QUERY = 21;
    private static final int ASYNC_CLEAR_ACKNOWLEDGE = 23;
    private static final int LOCK_INFO = 24;
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);
    private static final Duration CATCHING_UP = Duration.ofMillis(200);

    private final Device device;
    private final HislipChannel sync;
    private volatile int largestPayload = HislipChannel.LARGEST_MESSAGE - HislipChannel.HEADER_BYTES;
    private volatile boolean clearing;
    private volatile boolean replyUnread;
    private volatile int doneId = 0xFFFF_FEFE;
    private int currentId;

    HislipSession(Device device, HislipChannel sync) {
        this.device = device;
        this.sync = sync;
    }

    private boolean isCancelled() {
        return clearing || sync.isClosed();
    }

    void serveSync() throws IOException {
        try (ScpiSession session = new ScpiSession(device, this::sendReply)) {
            while (true) {
                HislipChannel.Message message = sync.read();
                switch (message.type()) {
                    case DATA, DATA_END, TRIGGER -> take(message, session);
                    case CLEAR_COMPLETE -> {
                        session.close();
                        replyUnread = false;
                        doneId = 0xFFFF_FEFE;
                        clearing = false;
                        sync.send(CLEAR_COMPLETE + 1, 0, 0);
                    }
                    default -> sync.refuse(message);
                }
            }
        } finally {
            device.lock().release(this);
        }
    }

    private void take(HislipChannel.Message message, ScpiSession session) throws IOException {
        if (isCancelled() || !device.lock().awaitAccess(this, Deadline.in(LONGEST_WAIT), this::isCancelled)) {
            return;
        }
        if (replyUnread && (message.control() & 1) == 0) {
            session.interrupted();
        }
        replyUnread = false;
        currentId = message.parameter();
        if (message.type() == TRIGGER) {
            device.trigger();
        }
        session.acceptAll(message.payload(), this::isCancelled);
        if (message.type() == DATA_END && !isCancelled()) {
            session.end();
            session.acceptAll(ByteBuffer.allocate(0), this::isCancelled);
        }
        doneId = currentId;
    }

    private void sendReply(InputStream reply) throws IOException {
        replyUnread = true;
        device.replyQueued();
        try (reply) {
            while (reply.available() > 0 && !clearing) {
                byte[] part = reply.readNBytes(Math.min(largestPayload, reply.available()));
                sync.send(reply.available() == 0 ? DATA_END : DATA, 0, currentId, part);
            }
        }
    }

    void serveAsync(HislipChannel async) throws IOException {
        try (ServiceRequestSender srqSender = new ServiceRequestSender();
                Subscription requests = device.onServiceRequest(
                        () -> srqSender.deliver(() -> async.send(SERVICE_REQUEST, device.statusByte(), 0)))) {
            while (true) {
                answer(async.read(), async);
            }
        } finally {
            sync.close();
            device.lock().release(this);
        }
    }

    private void answer(HislipChannel.Message message, HislipChannel async) throws IOException {
        switch (message.type()) {
            case LOCK -> async.send(LOCK + 1, lock(message), 0);
            case LOCK_INFO ->
                async.send(
                        LOCK_INFO + 1,
                        device.lock().isHeld() ? 1 : 0,
                        device.lock().isHeld() ? 1 : 0);
            case REMOTE_LOCAL -> {
                device.control(
                        switch (message.control()) {
                            case 1, 3 -> Device.Control.REMOTE;
                            case 4, 5 -> Device.Control.LOCKOUT;
                            default -> Device.Control.LOCAL;
                        });
                async.send(REMOTE_LOCAL + 1, 0, 0);
            }
            case MAXIMUM_SIZE -> {
                long asked = message.payload().remaining() == Long.BYTES
                        ? message.payload().getLong()
                        : -1;
                largestPayload = asked < 0
                        ? largestPayload
                        : (int) Math.max(1, Math.min(largestPayload, asked - HislipChannel.HEADER_BYTES));
                async.send(MAXIMUM_SIZE + 1, 0, 0, RpcServer.words(0, HislipChannel.LARGEST_MESSAGE));
            }
            case ASYNC_CLEAR -> {
                clearing = true;
                async.send(ASYNC_CLEAR_ACKNOWLEDGE, 0, 0);
            }
            case STATUS_QUERY -> {
                catchUpWith(message.parameter());
                replyUnread &= (message.control() & 1) == 0;
                async.send(STATUS_QUERY + 1, device.serialPoll(replyUnread), 0);
            }
            default -> async.refuse(message);
        }
    }

    /** Waits for the synchronous connection, which may still be working on the message with this ID. */
    private void catchUpWith(int id) throws IOException {
        for (Deadline deadline = Deadline.in(CATCHING_UP); id - doneId > 0 && !deadline.hasPassed(); ) {
            Threads.sleep(Duration.ofMillis(1));
        }
    }

    private int lock(HislipChannel.Message message) throws IOException {
        if (message.control() == 0) {
            catchUpWith(message.parameter());
            return device.lock().release(this) ? 1 : 3;
        }
        Duration wait =
                Duration.ofMillis(Math.min(LONGEST_WAIT.toMillis(), Integer.toUnsignedLong(message.parameter())));
        // There are no shared locks.
        return message.payload().hasRemaining()
                ? 3
                : device.lock().take(this, Deadline.in(wait), sync::isClosed) ? 1 : 0;
    }
}
