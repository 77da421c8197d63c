package io.sigdock.transport.prologix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.spi.Link;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.NativeCallThread;
import io.sigdock.support.link.PendingReply;
import io.sigdock.support.link.Threads;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;

/** One instrument behind an adapter. It keeps the adapter from its first byte until the core calls {@link #idle}. */
final class PrologixLink implements Link, Link.BusAccess {
    private static final int MESSAGE_AVAILABLE = 0x10;
    private static final Duration SLICE = Duration.ofMillis(100);
    private static final Duration POLL_PAUSE = Duration.ofMillis(50);
    private static final Duration FIRST_POLLING = Duration.ofMillis(500);
    private static final Duration LONGEST_POLLING = Duration.ofSeconds(4);

    private final PrologixAdapter adapter;
    private final String busAddress;
    private final Runnable onClose;
    private final PendingReply late = new PendingReply();
    private final AtomicBoolean hasTurn = new AtomicBoolean();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final ReentrantLock inCall = new ReentrantLock();
    private boolean reading;
    private boolean hasAnswered;

    PrologixLink(PrologixAdapter adapter, String busAddress, Runnable onClose) {
        this.adapter = adapter;
        this.busAddress = busAddress;
        this.onClose = onClose;
    }

    private <T> T inTurn(Duration timeout, NativeCallThread.Call<T> step) throws IOException {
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
            Deadline givenUp = Deadline.in(PrologixAdapter.READ_TIMEOUT.plus(SLICE));
            Duration polling = FIRST_POLLING;
            while (late.isEmpty() && !adapter.hasMore(SLICE)) {
                requireOpen();
                if (givenUp.hasPassed()) {
                    awaitSlowReply(deadline, polling);
                    polling = Collections.min(List.of(polling.multipliedBy(2), LONGEST_POLLING));
                    givenUp = Deadline.in(PrologixAdapter.READ_TIMEOUT.plus(SLICE));
                } else if (deadline.hasPassed()) {
                    throw new InterruptedIOException("no reply");
                }
            }
            hasAnswered = true;
            if (late.isEmpty()) {
                PendingReply.move(adapter.received(), into);
            }
            return late.moveTo(into);
        });
    }

    private void startReading(Duration timeout) throws IOException {
        adapter.command("++read eoi", timeout);
        reading = true;
    }

    /**
     * Polls until there is a reply, and asks for it again. Not every instrument shows its reply to a poll, so it is also
     * asked after {@code polling}, and just before the deadline. Asking more often could fill its queue with errors.
     */
    private void awaitSlowReply(Deadline deadline, Duration polling) throws IOException {
        // This waits for the adapter to pass a long message on. A reply at the last moment must not be mistaken for
        // the status byte.
        late.set(adapter.catchUp(deadline.left()), false);
        if (!late.isEmpty()) {
            return;
        }
        reading = false;
        Deadline askAgain =
                Deadline.in(Collections.min(List.of(polling, deadline.left().minus(PrologixAdapter.READ_TIMEOUT))));
        while (!hasReply(deadline) && !askAgain.hasPassed()) {
            requireOpen();
            Threads.sleep(POLL_PAUSE);
        }
        startReading(SLICE);
    }

    private boolean hasReply(Deadline deadline) throws IOException {
        OptionalInt status = poll(Collections.min(List.of(deadline.left(), adapter.ordinaryTimeout())));
        // An instrument that has answered a poll before is only busy.
        if (status.isEmpty() && !hasAnswered) {
            throw nothingAnswers();
        }
        return (status.orElse(0) & MESSAGE_AVAILABLE) != 0;
    }

    private OptionalInt poll(Duration timeout) throws IOException {
        adapter.command("++spoll", timeout);
        String status = ISO_8859_1.decode(adapter.catchUp(timeout)).toString().strip();
        return status.matches("\\d{1,3}") ? OptionalInt.of(Integer.parseInt(status)) : OptionalInt.empty();
    }

    private IOException nothingAnswers() {
        return new IOException("nothing answers at GPIB address " + busAddress.split(" ", -1)[0]
                + ". Check the address and the cable");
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
        return inTurn(timeout, () -> poll(timeout).orElseThrow(this::nothingAnswers));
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
        // A running call releases the turn itself, when it sees that the link has closed.
        if (!inCall.isLocked()) {
            idle();
        }
        onClose.run();
    }
}
