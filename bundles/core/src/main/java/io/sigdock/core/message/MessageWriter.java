package io.sigdock.core.message;

import io.sigdock.api.ConnectionException;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.spi.Link;
import io.sigdock.support.MessageText;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Frames program messages. On a stream, all that is queued goes out in as few writes as it can. */
final class MessageWriter {
    private static final int TEXT_BUFFER = 4096;
    private static final int BLOCK_BUFFER = 256 * 1024;

    private final Link link;
    private ByteBuffer buffer = ByteBuffer.allocate(TEXT_BUFFER);

    MessageWriter(Link link) {
        this.link = link;
    }

    static String blockHeader(long length) {
        String digits = Long.toString(length);
        return "#" + digits.length() + digits;
    }

    /** The last bytes may stay queued until {@link #flush}. */
    void write(ProgramMessage message, @Nullable Block block, Duration timeout) throws IOException {
        put(message.text(), timeout);
        if (block != null) {
            put(blockHeader(block.length()), timeout);
            stream(block, timeout);
        }
        put("\n", timeout);
    }

    void flush(Duration timeout) throws IOException {
        send(true, timeout);
    }

    void discard() {
        buffer.clear();
    }

    private void put(String text, Duration timeout) throws IOException {
        if (text.length() > buffer.remaining()) {
            grow();
        }
        for (int i = 0; i < text.length(); i++) {
            makeRoom(timeout);
            buffer.put((byte) text.charAt(i));
        }
    }

    private void stream(Block block, Duration timeout) throws IOException {
        grow();
        try (InputStream data = open(block)) {
            for (long left = block.length(); left > 0; ) {
                makeRoom(timeout);
                int count = read(data, (int) Math.min(left, buffer.remaining()));
                buffer.position(buffer.position() + count);
                left -= count;
            }
        }
    }

    private static InputStream open(Block block) {
        try {
            return block.open();
        } catch (IOException e) {
            throw cutOff(e);
        }
    }

    private int read(InputStream data, int most) {
        try {
            int count = data.read(buffer.array(), buffer.position(), most);
            if (count < 0) {
                throw new EOFException("it ended early");
            }
            return count;
        } catch (IOException e) {
            throw cutOff(e);
        }
    }

    private static ConnectionException cutOff(IOException cause) {
        return new ConnectionException(
                ConnectionException.Reason.LOST,
                "The transfer was cut off, because its source failed: " + MessageText.reason(cause)
                        + ". Send it again.",
                cause);
    }

    private void grow() {
        if (buffer.capacity() < BLOCK_BUFFER) {
            buffer = ByteBuffer.allocate(BLOCK_BUFFER).put(buffer.flip());
        }
    }

    private void makeRoom(Duration timeout) throws IOException {
        if (!buffer.hasRemaining()) {
            send(false, timeout);
        }
    }

    private void send(boolean end, Duration timeout) throws IOException {
        buffer.flip();
        while (buffer.hasRemaining()) {
            link.send(buffer, end, timeout);
        }
        buffer.clear();
    }
}
