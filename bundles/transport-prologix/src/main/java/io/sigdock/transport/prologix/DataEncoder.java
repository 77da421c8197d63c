package io.sigdock.transport.prologix;

import java.nio.ByteBuffer;

/** Escapes an instrument's bytes into the adapter's data lines. */
final class DataEncoder {
    private static final byte ESCAPE = 0x1B;
    private static final int AR488_BUFFER = 128;

    private final boolean buffered;
    private int inBuffer;
    private int leadingPluses;
    private boolean plusPending;

    /** @param buffered true for an adapter that passes data on in buffers of 128 bytes, and asserts no EOI */
    DataEncoder(boolean buffered) {
        this.buffered = buffered;
    }

    ByteBuffer encode(ByteBuffer data, boolean end) {
        ByteBuffer line = ByteBuffer.allocate(2 * data.remaining() + data.remaining() / (AR488_BUFFER - 1) + 3);
        while (data.hasRemaining()) {
            byte next = data.get();
            if (buffered && wouldBeMisread(end && !data.hasRemaining())) {
                line.put((byte) '\n');
                lineEnded();
            }
            if (next == '\r' || next == '\n' || next == ESCAPE || next == '+') {
                line.put(ESCAPE);
            }
            line.put(next);
            count(next);
        }
        if (end) {
            line.put((byte) '\n');
            lineEnded();
        }
        return line.flip();
    }

    /**
     * An AR488 drops a full buffer that starts with "++", even if escaped. It also remembers an escaped plus until a
     * line ends in a buffer that is not empty, and until then takes commands for data. A line end one byte earlier
     * avoids both, and the instrument sees nothing of it.
     */
    private boolean wouldBeMisread(boolean lastByte) {
        return inBuffer == AR488_BUFFER - 1 && (leadingPluses == 2 || (lastByte && plusPending));
    }

    private void count(byte sent) {
        if (sent == '+' && inBuffer < 2) {
            leadingPluses++;
            plusPending = true;
        }
        if (++inBuffer == AR488_BUFFER) {
            inBuffer = 0;
            leadingPluses = 0;
        }
    }

    void lineEnded() {
        inBuffer = 0;
        leadingPluses = 0;
        plusPending = false;
    }
}
