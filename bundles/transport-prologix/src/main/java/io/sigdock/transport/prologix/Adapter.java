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
import org.jspecify.annotations.Nullable;

/** One Prologix or AR488 adapter. Its instruments take turns, and only the one whose turn it is calls it. */
final class Adapter {
    /** How long the adapter waits for an instrument to talk, before it gives up without a word. */
    static final Duration READ_TIMEOUT = Duration.ofMillis(500);

    private static final byte ESCAPE = 0x1B;
    private static final Duration HELLO_INTERVAL = Duration.ofMillis(500);
    private static final Duration SETTLING = Duration.ofMillis(50);
    private static final int MAX_BACKLOG = 4 << 20;

    private final Link wire;
    private final Semaphore turn = new Semaphore(1, true);
    private final ByteBuffer received = ByteBuffer.allocate(64 * 1024).limit(0);
    private String version = "";
    private @Nullable Object lastUser;
    private boolean inLine;
    private volatile boolean broken;

    Adapter(Link wire) {
        this.wire = wire;
    }

    void setUp(Duration timeout) throws IOException {
        version = hello(timeout);
        // A Prologix would write each change to its EEPROM. On an AR488 this very command would.
        String keepEeprom = version.contains("Prologix") ? "++savecfg 0\n" : "";
        command(
                keepEeprom + "++mode 1\n++auto 0\n++eos 3\n++eoi 1\n++eot_enable 0\n++read_tmo_ms "
                        + READ_TIMEOUT.toMillis(),
                timeout);
        catchUp(timeout);
    }

    /** Asks again and again, because opening its port resets an AR488. */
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

    /** Waits for the turn, and tells whether another has used the adapter since this user last did. */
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
        // A message that was given up must not swallow the command.
        write(ISO_8859_1.encode((inLine ? "\n" : "") + text + "\n"), timeout);
        inLine = false;
    }

    /** Passes bytes on to the instrument. The adapter asserts EOI with the last byte of a line. */
    void data(ByteBuffer data, boolean end, Duration timeout) throws IOException {
        ByteBuffer escaped = ByteBuffer.allocate(2 * data.remaining() + 1);
        while (data.hasRemaining()) {
            byte next = data.get();
            if (next == '\r' || next == '\n' || next == ESCAPE || next == '+') {
                escaped.put(ESCAPE);
            }
            escaped.put(next);
        }
        write((end ? escaped.put((byte) '\n') : escaped).flip(), timeout);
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

    /** Waits until the adapter has done all that it was told, and returns what it sent meanwhile. */
    ByteBuffer catchUp(Duration timeout) throws IOException {
        command("++ver", timeout);
        try {
            Deadline deadline = Deadline.in(timeout.plus(READ_TIMEOUT.multipliedBy(2)));
            String backlog = readThrough(version, deadline);
            line(deadline);
            return ISO_8859_1.encode(backlog.substring(0, backlog.length() - version.length()));
        } catch (IOException e) {
            // Its answer may yet come, and pass for an instrument's.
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
