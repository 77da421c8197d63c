package io.sigdock.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.spi.Link;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Hands out prepared messages in pieces of random size, and records what it is sent. */
public class CannedLink implements Link {
    public final Deque<ByteBuffer> incoming = new ArrayDeque<>();
    public final List<String> writes = new ArrayList<>();
    private final boolean marksEnds;
    private final Random pieces = new Random(5);

    public CannedLink(boolean marksEnds, String... messages) {
        this.marksEnds = marksEnds;
        Stream.of(messages).forEach(this::queue);
    }

    public void queue(String message) {
        incoming.add(ByteBuffer.wrap(message.getBytes(ISO_8859_1)));
    }

    @Override
    public void send(ByteBuffer data, boolean end, Duration timeout) throws IOException {
        writes.add(ISO_8859_1.decode(data).toString());
    }

    @Override
    public boolean receive(ByteBuffer into, Duration timeout) throws IOException {
        ByteBuffer next = incoming.peek();
        if (next == null) {
            throw new InterruptedIOException("silent");
        }
        for (int n = 1 + pieces.nextInt(9); n > 0 && next.hasRemaining() && into.hasRemaining(); n--) {
            into.put(next.get());
        }
        if (!next.hasRemaining()) {
            incoming.remove();
        }
        return marksEnds && !next.hasRemaining();
    }

    @Override
    public boolean marksEnds() {
        return marksEnds;
    }

    @Override
    public void close() {}
}
