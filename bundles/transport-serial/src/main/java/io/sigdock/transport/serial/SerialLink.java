package io.sigdock.transport.serial;

import io.sigdock.api.spi.Link;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.NativeCallThread;
import io.sigdock.support.link.Threads;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** A serial line. It adds a write timeout, which the port lacks, and removes the echo. */
final class SerialLink implements Link {
    private static final int PIECE = 1024;
    private static final int DRIVER_BUFFER = 4096;
    private static final Duration BREATH = Duration.ofMillis(5);

    private final OpenSerialPort port;
    private final LineSettings settings;
    private final NativeCallThread writer = new NativeCallThread("serial-writer");
    private final AtomicBoolean closed = new AtomicBoolean();
    private boolean echoedBefore;

    SerialLink(OpenSerialPort port, LineSettings settings) {
        this.port = port;
        this.settings = settings;
    }

    @Override
    public void send(ByteBuffer data, boolean end, Duration timeout) throws IOException {
        byte[] piece = new byte[Math.min(PIECE, data.remaining())];
        data.get(data.position(), piece);
        Duration patience = timeout.plus(transferTime(DRIVER_BUFFER));
        Deadline deadline = Deadline.in(patience);
        int taken = 0;
        while (taken == 0) {
            taken = checked(writer.call(deadline.left(), () -> port.write(piece)));
            if (taken == 0) {
                Threads.sleep(BREATH);
            }
        }
        data.position(data.position() + taken);
        if (settings.echo()) {
            takeEcho(piece, taken, timeout.plus(transferTime(2L * taken)));
        }
    }

    private void takeEcho(byte[] sent, int length, Duration timeout) throws IOException {
        Deadline deadline = Deadline.in(timeout);
        ByteBuffer heard = ByteBuffer.allocate(1);
        for (int matched = 0; matched < length; ) {
            receive(heard.clear(), deadline.left());
            // Before the echo, a blank line may answer the last command, or a stray byte may come.
            boolean skipped = heard.get(0) == '\r' || (matched == 0 && heard.get(0) < ' ');
            if (heard.get(0) == sent[matched]) {
                matched++;
            } else if (!skipped && echoedBefore) {
                throw new ProtocolException("its echo differs from what was sent. Check the cable and the baud rate");
            } else if (!skipped) {
                // A late reply to an earlier link.
                matched = heard.get(0) == sent[0] ? 1 : 0;
            }
        }
        echoedBefore = true;
    }

    @Override
    public boolean receive(ByteBuffer into, Duration timeout) throws IOException {
        Deadline deadline = Deadline.in(timeout);
        do {
            int count = checked(
                    closed.get()
                            ? -1
                            : port.read(into.array(), into.arrayOffset() + into.position(), into.remaining()));
            if (count > 0) {
                into.position(into.position() + count);
                return false;
            }
        } while (!deadline.hasPassed() && !Thread.currentThread().isInterrupted());
        throw new InterruptedIOException("no reply");
    }

    private int checked(int count) throws EOFException {
        if (count < 0) {
            throw new EOFException(closed.get() ? "the link was closed" : "the serial port was unplugged, or failed");
        }
        return count;
    }

    @Override
    public Optional<String> whyNoBlocks() {
        return settings.whyNoBlocks();
    }

    @Override
    public boolean keepsLateReplies() {
        return true;
    }

    @Override
    public Duration transferTime(long bytes) {
        return settings.transferTime(bytes);
    }

    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            writer.close(() -> {});
            port.close();
        }
    }
}
