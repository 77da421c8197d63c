package io.sigdock.support.link;

import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.spi.Link;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A link through a native driver that moves whole transfers and marks the ends of messages. */
public final class NativeLink implements Link, Link.BusAccess, Link.ServiceRequests {
    private static final int TRANSFER = 64 * 1024;
    private static final Duration NEARLY_OVER = Duration.ofMillis(500);
    private static final Duration READ_PAUSE = Duration.ofMillis(50);
    private static final Duration REQUEST_PAUSE = Duration.ofMillis(2);

    /** An open device. All but {@link #awaitRequest} is called on one thread. */
    public interface Handle {
        /** How long {@link #awaitRequest} waits. */
        Duration SLICE = Duration.ofMillis(100);

        /** Returns how many bytes were taken: none after a timeout. */
        int write(byte[] data, boolean end, Duration timeout) throws IOException;

        /** Returns no bytes and no end after a timeout. */
        Part read(byte[] into, Duration timeout) throws IOException;

        Set<BusOperation> operations();

        void perform(BusOperation operation, Duration timeout) throws IOException;

        int serialPoll(Duration timeout) throws IOException;

        /** False if the device cannot request service. */
        boolean enableRequests() throws IOException;

        boolean awaitRequest() throws IOException;

        void close();
    }

    /** What one read brought. */
    public record Part(int count, boolean end) {}

    private final NativeCallThread worker;
    private final Handle handle;
    private final byte[] received = new byte[TRANSFER];
    private final PendingReply pending = new PendingReply();
    private volatile @Nullable Thread watcher;
    private volatile boolean closed;

    private NativeLink(NativeCallThread worker, Handle handle) {
        this.worker = worker;
        this.handle = handle;
    }

    public static Link open(String name, Duration timeout, NativeCallThread.Call<Handle> opener) throws IOException {
        NativeCallThread worker = new NativeCallThread(name);
        AtomicReference<Handle> opened = new AtomicReference<>();
        try {
            return new NativeLink(worker, worker.call(timeout, () -> {
                Handle handle = opener.make();
                opened.set(handle);
                return handle;
            }));
        } catch (IOException | RuntimeException e) {
            // The device may still open after the timeout.
            worker.close(() -> Optional.ofNullable(opened.get()).ifPresent(Handle::close));
            throw e;
        }
    }

    // GPIB timeouts come only in steps of about a factor of three.
    private <T> T call(Duration timeout, NativeCallThread.Call<T> call) throws IOException {
        return worker.call(timeout.multipliedBy(4), call);
    }

    @Override
    public void send(ByteBuffer data, boolean end, Duration timeout) throws IOException {
        byte[] part = new byte[Math.min(TRANSFER, data.remaining())];
        data.get(data.position(), part);
        boolean last = end && part.length == data.remaining();
        int taken = call(timeout, () -> handle.write(part, last, timeout));
        if (taken <= 0) {
            throw new InterruptedIOException("the instrument took nothing");
        }
        data.position(data.position() + Math.min(taken, part.length));
    }

    @Override
    public boolean receive(ByteBuffer into, Duration timeout) throws IOException {
        if (pending.isEmpty()) {
            Part part = read(timeout);
            if (part.count() < 0 || part.count() > received.length) {
                throw new ProtocolException("the driver claims to have read " + part.count() + " bytes");
            }
            if (part.count() == 0 && !part.end()) {
                throw new InterruptedIOException("no reply");
            }
            pending.set(ByteBuffer.wrap(received, 0, part.count()), part.end());
        }
        return pending.moveTo(into);
    }

    /** Asks again if the driver gives up early, as it does after an empty USB transfer or GPIB's longest timeout. */
    private Part read(Duration timeout) throws IOException {
        Deadline lastTry = Deadline.in(timeout.minus(NEARLY_OVER));
        Part part = call(timeout, () -> handle.read(received, timeout));
        while (part.count() == 0 && !part.end() && !lastTry.hasPassed()) {
            Duration left = lastTry.left().plus(NEARLY_OVER);
            Threads.sleep(READ_PAUSE);
            part = call(left, () -> handle.read(received, left));
        }
        return part;
    }

    @Override
    public boolean marksEnds() {
        return true;
    }

    @Override
    public Set<BusOperation> operations() {
        return handle.operations();
    }

    @Override
    public void perform(BusOperation operation, Duration timeout) throws IOException {
        if (operation == BusOperation.CLEAR) {
            pending.clear();
        }
        call(timeout, () -> {
            handle.perform(operation, timeout);
            return true;
        });
    }

    @Override
    public int serialPoll(Duration timeout) throws IOException {
        return call(timeout, () -> handle.serialPoll(timeout));
    }

    @Override
    public boolean listen(Runnable onRequest, Duration timeout) throws IOException {
        if (!call(timeout, handle::enableRequests)) {
            return false;
        }
        watcher = Threads.start("service-requests", () -> {
            try {
                while (!closed) {
                    if (handle.awaitRequest()) {
                        onRequest.run();
                    }
                    // A service request stays active until it is polled.
                    Threads.sleep(REQUEST_PAUSE);
                }
            } catch (IOException e) {
                // The listener's next call gets the same failure, and reconnects.
                onRequest.run();
            }
        });
        return true;
    }

    @Override
    public void close() {
        closed = true;
        worker.close(() -> {
            Threads.join(watcher);
            handle.close();
        });
    }
}
