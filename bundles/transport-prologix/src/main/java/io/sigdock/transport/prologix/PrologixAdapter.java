package io.sigdock.transport.prologix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.spi.Link;
import io.sigdock.support.link.Deadline;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One Prologix or AR488 adapter. Its instruments take turns, and only the link that has the turn may call it. */
final class PrologixAdapter {
    /** How long the adapter waits for an instrument to talk. It then gives up with no message. */
    static final Duration READ_TIMEOUT = Duration.ofMillis(500);

    private static final Pattern PROLOGIX =
            Pattern.compile("(?i)Prologix GPIB-(USB|ETHERNET) Controller,? version [\\d.]+");
    private static final Duration HELLO_INTERVAL = Duration.ofMillis(500);
    private static final Duration SETTLING = Duration.ofMillis(50);
    private static final int MAX_BACKLOG = 4 << 20;

    private final Link wire;
    private final Semaphore turn = new Semaphore(1, true);
    private final ByteBuffer received = ByteBuffer.allocate(64 * 1024).limit(0);
    private String version = "";
    private Duration ordinaryTimeout = Duration.ZERO;
    private DataEncoder encoder = new DataEncoder(false);
    private @Nullable Object lastUser;
    private boolean inLine;
    private volatile boolean broken;

    PrologixAdapter(Link wire) {
        this.wire = wire;
    }

    void setUp(Duration timeout) throws IOException {
        version = hello(timeout);
        ordinaryTimeout = timeout;
        boolean prologix = isPrologix(timeout);
        encoder = new DataEncoder(!prologix);
        // A Prologix would write each change to its EEPROM. On an AR488, ++savecfg 0 itself would.
        // An AR488 asserts EOI after every 128 bytes, so there the message's line feed alone ends it.
        command(
                (prologix ? "++savecfg 0\n" : "") + "++mode 1\n++auto 0\n++eos 3\n++eoi " + (prologix ? 1 : 0)
                        + "\n++eot_enable 0\n++read_tmo_ms " + READ_TIMEOUT.toMillis(),
                timeout);
        catchUp(timeout);
    }

    /** An AR488 can report any version text, so it is identified by two queries that only it has. */
    private boolean isPrologix(Duration timeout) throws IOException {
        if (!PROLOGIX.matcher(version).matches()) {
            return false;
        }
        command("++eor", timeout);
        if (ISO_8859_1.decode(catchUp(timeout)).toString().strip().matches("\\d")) {
            return false;
        }
        command("++ver real", timeout);
        return !hasMore(HELLO_INTERVAL) || !line(Deadline.in(timeout)).contains("AR488");
    }

    /** How long the adapter may take over a command of its own, when it has no data left to pass on. */
    Duration ordinaryTimeout() {
        return ordinaryTimeout;
    }

    /** Asks repeatedly, because opening its port resets an AR488. */
    private String hello(Duration timeout) throws IOException {
        Deadline deadline = Deadline.in(timeout);
        while (!deadline.hasPassed()) {
            command("++ver", timeout);
            try {
                String last = line(Deadline.in(HELLO_INTERVAL));
                while (!deadline.hasPassed() && hasMore(SETTLING)) {
                    last = line(deadline);
                }
                if (last.matches("(?i).*(prologix|ar488|gpib).*")) {
                    return last;
                }
            } catch (InterruptedIOException ignored) {
                // Still starting.
            }
        }
        throw new IOException(
                "no Prologix or AR488 adapter answered ++ver. Check the port, and that no other program has it");
    }

    /** Waits for the turn. Returns true if another link has used the adapter since this one last did. */
    boolean take(Object user, Duration timeout) throws IOException {
        try {
            if (!turn.tryAcquire(timeout.toNanos(), TimeUnit.NANOSECONDS)) {
                throw new InterruptedIOException("the adapter is busy with another instrument");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the thread was interrupted", e);
        }
        boolean changed = lastUser != user;
        lastUser = user;
        return changed;
    }

    void release() {
        turn.release();
    }

    void command(String text, Duration timeout) throws IOException {
        // An abandoned message must not absorb this command.
        write(ISO_8859_1.encode((inLine ? "\n" : "") + text + "\n"), timeout);
        inLine = false;
        encoder.lineEnded();
    }

    /** Passes bytes on to the instrument. */
    void data(ByteBuffer data, boolean end, Duration timeout) throws IOException {
        write(encoder.encode(data, end), timeout);
        inLine = !end;
    }

    private void write(ByteBuffer bytes, Duration timeout) throws IOException {
        try {
            while (bytes.hasRemaining()) {
                wire.send(bytes, true, timeout);
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** Whether bytes are waiting in {@link #received}, or come within the time. */
    boolean hasMore(Duration wait) throws IOException {
        if (received.hasRemaining()) {
            return true;
        }
        try {
            wire.receive(received.clear(), wait);
            return true;
        } catch (InterruptedIOException e) {
            return false;
        } catch (IOException e) {
            close();
            throw e;
        } finally {
            received.flip();
        }
    }

    ByteBuffer received() {
        return received;
    }

    String line(Deadline deadline) throws IOException {
        return readThrough("\n", deadline).strip();
    }

    /** Waits until the adapter has finished all its commands, and returns the bytes that it sent meanwhile. */
    ByteBuffer catchUp(Duration timeout) throws IOException {
        command("++ver", timeout);
        try {
            Deadline deadline = Deadline.in(timeout.plus(READ_TIMEOUT.multipliedBy(2)));
            String backlog = readThrough(version, deadline);
            line(deadline);
            return ISO_8859_1.encode(backlog.substring(0, backlog.length() - version.length()));
        } catch (IOException e) {
            // Its answer may still arrive, and be mistaken for an instrument's.
            close();
            throw e;
        }
    }

    private String readThrough(String ending, Deadline deadline) throws IOException {
        StringBuilder text = new StringBuilder();
        while (text.indexOf(ending, Math.max(0, text.length() - ending.length())) < 0) {
            if (text.length() > MAX_BACKLOG) {
                throw new ProtocolException("the adapter sends without end");
            }
            if (received.hasRemaining() || hasMore(deadline.left())) {
                text.append((char) Byte.toUnsignedInt(received.get()));
            }
        }
        return text.toString();
    }

    Duration transferTime(long bytes) {
        return wire.transferTime(bytes);
    }

    boolean isBroken() {
        return broken;
    }

    void close() {
        broken = true;
        wire.close();
    }
}
