package io.sigdock.core.message;

import io.sigdock.api.spi.Link;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;

/** The bytes of one response after another, with a time limit that only progress renews. */
final class ReceiveBuffer {
    static final int END = -1;

    private static final long ARRIVED_NANOS = 1_000_000;
    private static final int TEXT_BUFFER = 4096;
    private static final int BLOCK_BUFFER = 256 * 1024;
    // So that a slow serial line gets through a long reply, and a trickle of noise does not hold us for ever.
    static final int TEXT_BYTES_PER_RENEWAL = 256;

    private final Link link;
    private ByteBuffer buffer = ByteBuffer.allocate(TEXT_BUFFER).flip();
    private boolean ended;
    private Duration timeout = Duration.ZERO;
    private long deadline;
    private int sinceRenewal;

    ReceiveBuffer(Link link) {
        this.link = link;
    }

    void begin(Duration silence, Duration firstSilence) {
        timeout = silence;
        deadline = System.nanoTime() + firstSilence.toNanos();
        sinceRenewal = 0;
        ended = false;
    }

    /** The next byte, or {@link #END} where the link marked one. */
    int next() throws IOException {
        int next = peek();
        if (next != END) {
            buffer.get();
        }
        return next;
    }

    int peek() throws IOException {
        while (!buffer.hasRemaining()) {
            if (ended) {
                return END;
            }
            fill(deadline - System.nanoTime());
        }
        return Byte.toUnsignedInt(buffer.get(buffer.position()));
    }

    /** Whether anything more comes within a short wait. */
    boolean hasMoreWithin(Duration wait) throws IOException {
        return hasMoreWithin(Math.min(wait.toNanos(), timeout.toNanos()));
    }

    /** Whether anything more comes before the time limit. */
    boolean hasMoreInTime() throws IOException {
        return hasMoreWithin(deadline - System.nanoTime());
    }

    private boolean hasMoreWithin(long nanos) throws IOException {
        try {
            if (!buffer.hasRemaining() && !ended) {
                fill(nanos);
            }
            return true;
        } catch (InterruptedIOException e) {
            return false;
        }
    }

    /** Goes on past the end of a message, within the same time limit. */
    void nextMessage() {
        ended = false;
    }

    /** Up to {@code most} bytes of a block, valid until the next call; none if the message has ended. */
    ByteBuffer nextData(long most) throws IOException {
        if (!buffer.hasRemaining() && most > buffer.capacity() && buffer.capacity() < BLOCK_BUFFER) {
            buffer = ByteBuffer.allocate(BLOCK_BUFFER).flip();
        }
        renew();
        peek();
        int count = (int) Math.min(most, buffer.remaining());
        ByteBuffer data = buffer.slice(buffer.position(), count);
        buffer.position(buffer.position() + count);
        return data;
    }

    void renew() {
        deadline = System.nanoTime() + timeout.toNanos();
        sinceRenewal = 0;
    }

    boolean hasBuffered() {
        return buffer.hasRemaining();
    }

    /** Between exchanges, takes in bytes that have arrived. The buffer must be empty. */
    void receiveArrived() throws IOException {
        fill(ARRIVED_NANOS);
    }

    void discard() {
        buffer.limit(0);
    }

    private void fill(long nanos) throws IOException {
        if (nanos <= 0) {
            throw new InterruptedIOException("the reply did not end");
        }
        buffer.clear();
        try {
            ended = link.receive(buffer, Duration.ofNanos(nanos));
        } finally {
            buffer.flip();
        }
        sinceRenewal += buffer.remaining();
        if (sinceRenewal >= TEXT_BYTES_PER_RENEWAL) {
            renew();
        }
    }
}
