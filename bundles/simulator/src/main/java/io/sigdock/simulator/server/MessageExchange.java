package io.sigdock.simulator.server;

import static java.util.Objects.requireNonNull;

import io.sigdock.simulator.device.Device;
import io.sigdock.simulator.scpi.ScpiSession;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.Threads;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The IEEE 488.2 message exchange of a client that fetches its replies, as on GPIB. A reply is kept until it is read,
 * or until new input discards it.
 */
public final class MessageExchange implements Closeable {
    private static final int MAX_BACKLOG = 4 << 20;
    private static final Duration SLICE = Duration.ofMillis(20);

    private final Device device;
    private final ScpiSession session;
    /** Input that is queued behind a waiting command. An empty buffer marks the end of a message. */
    private final Deque<ByteBuffer> backlog = new ArrayDeque<>();

    private @Nullable InputStream reply;
    private volatile boolean draining;
    private boolean released;

    public MessageExchange(Device device) {
        this.device = device;
        this.session = new ScpiSession(device, this::queue);
    }

    private void queue(InputStream response) {
        reply = response;
        device.replyQueued();
    }

    /** Waits until a slow generator has finished the input that it has. False if the wait ended first. */
    public boolean awaitReady(Deadline deadline, BooleanSupplier cancelled) {
        BooleanSupplier ready = () -> !device.isWorking() && (!draining || device.isBusy());
        return ready.getAsBoolean()
                || (deadline.await(() -> ready.getAsBoolean() || cancelled.getAsBoolean())
                        && !cancelled.getAsBoolean());
    }

    /** Takes all of the data, or none if too much is waiting already. {@code end} ends a message without a line feed. */
    public synchronized boolean write(ByteBuffer data, boolean end) throws IOException {
        if (backlog.stream().mapToLong(ByteBuffer::remaining).sum() > MAX_BACKLOG) {
            return false;
        }
        if (data.hasRemaining()) {
            backlog.add(ByteBuffer.allocate(data.remaining()).put(data).flip());
        }
        if (end) {
            backlog.add(ByteBuffer.allocate(0));
        }
        advance();
        if (hasInput() && device.isSlow() && !draining) {
            draining = true;
            Threads.start("sim-backlog", this::drain);
        }
        return true;
    }

    private boolean hasInput() {
        return session.isWaiting() || !backlog.isEmpty();
    }

    /** Runs the queued commands, even if the client never calls again. */
    private void drain() {
        try {
            do {
                device.awaitIdle(SLICE);
            } while (drainStep());
        } catch (IOException ignored) {
            // The client's next call gets the same failure.
            draining = false;
        }
    }

    private synchronized boolean drainStep() throws IOException {
        if (device.isSlow()) {
            advance();
        }
        draining = device.isSlow() && hasInput() && !(released && device.isBusy());
        if (released && !draining) {
            close();
        }
        return draining;
    }

    private void advance() throws IOException {
        while (session.proceed() && !backlog.isEmpty()) {
            ByteBuffer next = backlog.element();
            if (next.capacity() == 0) {
                session.end();
            } else {
                if (reply != null) {
                    dropReply();
                    session.interrupted();
                }
                session.accept(next);
            }
            if (!next.hasRemaining()) {
                backlog.remove();
            }
        }
    }

    public synchronized boolean hasReply() throws IOException {
        advance();
        return reply != null;
    }

    public synchronized int available() throws IOException {
        return reply == null ? 0 : reply.available();
    }

    /** True if a reply may yet come. */
    public synchronized boolean isWaiting() {
        return hasInput() || reply != null;
    }

    /**
     * Copies as much of the reply as fits, and stops after {@code terminator} unless that is negative. Returns true at
     * the reply's end.
     */
    public synchronized boolean read(ByteBuffer into, int terminator) throws IOException {
        InputStream pending = requireNonNull(reply);
        if (terminator < 0) {
            int count = pending.readNBytes(
                    into.array(),
                    into.arrayOffset() + into.position(),
                    Math.min(into.remaining(), pending.available()));
            into.position(into.position() + count);
        }
        for (int last = -1; last != terminator && into.hasRemaining() && pending.available() > 0; ) {
            last = pending.read();
            into.put((byte) last);
        }
        boolean ended = pending.available() == 0;
        if (ended) {
            dropReply();
        }
        return ended;
    }

    public synchronized int serialPoll() throws IOException {
        return device.serialPoll(hasReply());
    }

    private void dropReply() throws IOException {
        try (InputStream dropped = reply) {
            reply = null;
        }
    }

    /** Called when the client has disconnected. Its queued commands still run. */
    public synchronized void release() throws IOException {
        released = true;
        if (!draining) {
            close();
        }
    }

    /** Also serves as a device clear: the exchange can be used again afterwards. */
    @Override
    public synchronized void close() throws IOException {
        backlog.clear();
        session.close();
        dropReply();
    }
}
