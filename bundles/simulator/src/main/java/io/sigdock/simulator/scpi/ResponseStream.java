package io.sigdock.simulator.scpi;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The bytes of one response message: its answers, the semicolons between them, and a line feed. */
final class ResponseStream extends InputStream {
    private final Deque<Reply> parts = new ArrayDeque<>();
    private long position;
    private long remaining;

    ResponseStream(List<Reply> replies) {
        StringBuilder pending = new StringBuilder();
        for (int n = 0; n < replies.size(); n++) {
            Reply reply = replies.get(n);
            pending.append(n == 0 ? "" : ";").append(reply.text());
            if (reply.block() != null) {
                parts.add(new Reply(pending.toString(), reply.block()));
                pending.setLength(0);
            }
        }
        parts.add(Reply.of(pending + "\n"));
        remaining = parts.stream().mapToLong(ResponseStream::length).sum();
    }

    private static long length(Reply part) {
        return part.text().length() + (part.block() == null ? 0 : part.block().size());
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
        Reply part = parts.peek();
        if (part == null) {
            return -1;
        }
        int count = 0;
        while (count < most && position + count < part.text().length()) {
            into[offset + count] = (byte) part.text().charAt((int) position + count);
            count++;
        }
        if (count == 0 && part.block() != null) {
            count = part.block().read(position - part.text().length(), into, offset, most);
        }
        position += count;
        remaining -= count;
        if (position == length(part)) {
            finishPart();
        }
        return count;
    }

    @Override
    public int available() {
        return (int) Math.min(Integer.MAX_VALUE, remaining);
    }

    private void finishPart() {
        BlockData block = parts.remove().block();
        if (block != null) {
            block.release();
        }
        position = 0;
    }

    @Override
    public void close() {
        while (!parts.isEmpty()) {
            finishPart();
        }
    }
}
