package io.sigdock.transport.prologix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.spi.Link;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.Pending;
import io.sigdock.support.link.Threads;
import io.sigdock.support.link.Worker;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;

/** One instrument behind an adapter. It keeps the adapter from its first byte until the core calls {@link #idle}. */
final class PrologixLink implements Link, Link.BusAccess {
    private static final int MESSAGE_AVAILABLE = 0x10;
    private static final Duration SLICE = Duration.ofMillis(100);
    private static final Duration POLL_PAUSE = Duration.ofMillis(50);
    // What a TCP connection can hold back of a long message, while the bus takes it slowly.
    private static final long NANOS_PER_BYTE = 10_000;

    private final Adapter adapter;
    private final String busAddress;
    private final Runnable onClose;
    private final Pending late = new Pending();
    private final AtomicBoolean hasTurn = new AtomicBoolean();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final ReentrantLock inCall = new ReentrantLock();
    private boolean reading;
    private long unconfirmedBytes;

    PrologixLink(Adapter adapter, String busAddress, Runnable onClose) {
        this.adapter = adapter;
        this.busAddress = busAddress;
        this.onClose = onClose;
    }

    private <T> T inTurn(Duration timeout, Worker.Call<T> step) throws IOException {
        inCall.lock();
        try {
            requireOpen();
            if (!hasTurn.get()) {
                boolean othersCameBetween = adapter.take(this, timeout);
                hasTurn.set(true);
                if (othersCameBetween) {
                    adapter.catchUp(timeout);
                    adapter.command("++addr " + busAddress, timeout);
                }
            }
            return step.make();
        } finally {
            inCall.unlock();
            if (closed.get()) {
                idle();
            }
        }
    }

    private void requireOpen() throws EOFException {
        if (closed.get()) {
            throw new EOFException("the link was closed");
        }
    }

    @Override
    public void send(ByteBuffer data, boolean end, Duration timeout) throws IOException {
        inTurn(timeout, () -> {
            reading = false;
            unconfirmedBytes += data.remaining();
            adapter.data(data, end, timeout);
            return true;
        });
    }

    @Override
    public boolean receive(ByteBuffer into, Duration timeout) throws IOException {
        return inTurn(timeout, () -> {
            Deadline deadline = Deadline.in(timeout);
            if (!reading) {
                startReading(timeout);
            }
            Duration backlog = Duration.ofNanos(unconfirmedBytes * NANOS_PER_BYTE);
            Deadline givenUp = Deadline.in(Adapter.READ_TIMEOUT.plus(SLICE).plus(backlog));
            while (late.isEmpty() && !adapter.hasMore(SLICE)) {
                requireOpen();
                if (givenUp.hasPassed()) {
                    awaitSlowReply(deadline);
                    givenUp = Deadline.in(Adapter.READ_TIMEOUT.plus(SLICE));
                } else if (deadline.hasPassed()) {
                    throw new InterruptedIOException("no reply");
                }
            }
            unconfirmedBytes = 0;
            if (late.isEmpty()) {
                Pending.move(adapter.received(), into);
            }
            return late.moveTo(into);
        });
    }

    private void startReading(Duration timeout) throws IOException {
        adapter.command("++read eoi", timeout);
        reading = true;
    }

    /** Polls until there is a reply to read. Reading blindly would fill the instrument's queue with errors. */
    private void awaitSlowReply(Deadline deadline) throws IOException {
        // A reply that came at the last moment must not pass for the status byte.
        late.set(adapter.catchUp(deadline.left()), false);
        if (late.isEmpty()) {
            reading = false;
            while ((poll(deadline.left()) & MESSAGE_AVAILABLE) == 0) {
                requireOpen();
                Threads.sleep(POLL_PAUSE);
            }
            startReading(SLICE);
        }
    }

    private int poll(Duration timeout) throws IOException {
        adapter.command("++spoll", timeout);
        String status = ISO_8859_1.decode(adapter.catchUp(timeout)).toString().strip();
        if (!status.matches("\\d{1,3}")) {
            throw new IOException("nothing answers at GPIB address "
                    + busAddress.split(" ", -1)[0] + ". Check the address and the cable");
        }
        return Integer.parseInt(status);
    }

    @Override
    public Set<BusOperation> operations() {
        return EnumSet.complementOf(EnumSet.of(BusOperation.LOCK, BusOperation.UNLOCK, BusOperation.REMOTE));
    }

    @Override
    public void perform(BusOperation operation, Duration timeout) throws IOException {
        String command =
                switch (operation) {
                    case CLEAR -> "++clr";
                    case TRIGGER -> "++trg";
                    case LOCAL -> "++loc";
                    case LOCKOUT -> "++llo";
                    case ABORT -> "++ifc";
                    default -> throw new IllegalArgumentException(operation.name());
                };
        inTurn(timeout, () -> {
            reading = false;
            late.clear();
            adapter.command(command, timeout);
            return adapter.catchUp(timeout);
        });
    }

    @Override
    public int serialPoll(Duration timeout) throws IOException {
        return inTurn(timeout, () -> poll(timeout));
    }

    @Override
    public Duration transferTime(long bytes) {
        // Escapes can double what is sent.
        return adapter.transferTime(2 * bytes);
    }

    @Override
    public boolean isQuiet() {
        return !adapter.isBroken();
    }

    @Override
    public void idle() {
        if (hasTurn.getAndSet(false)) {
            adapter.release();
        }
    }

    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        // A call under way hands the turn on itself, when it sees that the link has closed.
        if (!inCall.isLocked()) {
            idle();
        }
        onClose.run();
    }
}
