package io.sigdock.simulator;

import io.sigdock.api.Subscription;
import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.spi.Link;
import io.sigdock.simulator.device.Device;
import io.sigdock.simulator.server.MessageExchange;
import io.sigdock.support.link.Deadline;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;

/** A link that runs the generator on the caller's thread. */
final class SimLink implements Link, Link.BusAccess, Link.ServiceRequests {
    private static final Duration SLICE = Duration.ofMillis(20);
    private static final int SLOW_PIECE = 64 * 1024;

    private final Device device;
    private final MessageExchange exchange;
    private volatile Subscription requests = () -> {};
    private volatile boolean closed;

    SimLink(Device device) {
        this.device = device;
        this.exchange = new MessageExchange(device);
    }

    @Override
    public void send(ByteBuffer data, boolean end, Duration timeout) throws IOException {
        requireOpen();
        boolean ready = exchange.awaitReady(Deadline.in(timeout), () -> closed);
        requireOpen();
        // A slow link takes a piece at a time, so that the caller sees progress and can close it.
        int count = device.isSlow() ? Math.min(data.remaining(), SLOW_PIECE) : data.remaining();
        if (!ready || !exchange.write(data.slice(data.position(), count), false)) {
            throw new InterruptedIOException("its input is full");
        }
        data.position(data.position() + count);
    }

    @Override
    public boolean receive(ByteBuffer into, Duration timeout) throws IOException {
        Deadline deadline = Deadline.in(timeout);
        for (requireOpen(); !exchange.hasReply(); requireOpen()) {
            // Fail at once if no reply can still arrive, instead of waiting for the timeout.
            if (!exchange.isWaiting() || deadline.hasPassed()) {
                throw new InterruptedIOException("no reply");
            }
            device.awaitIdle(SLICE);
        }
        exchange.read(into, -1);
        return false;
    }

    private void requireOpen() throws IOException {
        if (closed) {
            throw new EOFException("the link was closed");
        }
    }

    @Override
    public Set<BusOperation> operations() {
        return EnumSet.complementOf(EnumSet.of(BusOperation.ABORT, BusOperation.LOCK, BusOperation.UNLOCK));
    }

    @Override
    public void perform(BusOperation operation, Duration timeout) throws IOException {
        switch (operation) {
            case CLEAR -> exchange.close();
            case TRIGGER -> device.trigger();
            default -> device.control(Device.Control.valueOf(operation.name()));
        }
    }

    @Override
    public int serialPoll(Duration timeout) throws IOException {
        return exchange.serialPoll();
    }

    @Override
    public boolean listen(Runnable onRequest, Duration timeout) {
        requests = device.onServiceRequest(onRequest);
        return true;
    }

    @Override
    public void close() {
        closed = true;
        requests.close();
        try {
            exchange.release();
        } catch (IOException ignored) {
            // Only temporary files are left, and they delete themselves.
        }
    }
}
