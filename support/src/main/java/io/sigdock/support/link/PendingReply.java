package io.sigdock.support.link;

import java.nio.ByteBuffer;

/** A part of a reply that has been read from the instrument, and waits for room in the caller's buffer. */
public final class PendingReply {
    private ByteBuffer data = ByteBuffer.allocate(0);
    private boolean ends;

    public boolean isEmpty() {
        return !data.hasRemaining() && !ends;
    }

    public void set(ByteBuffer part, boolean endsMessage) {
        data = part;
        ends = endsMessage;
    }

    public void clear() {
        set(ByteBuffer.allocate(0), false);
    }

    /** Moves what fits, and tells whether that ended the message. */
    public boolean moveTo(ByteBuffer into) {
        move(data, into);
        boolean ended = ends && !data.hasRemaining();
        ends &= !ended;
        return ended;
    }

    public static void move(ByteBuffer from, ByteBuffer into) {
        int count = Math.min(from.remaining(), into.remaining());
        into.put(from.slice(from.position(), count));
        from.position(from.position() + count);
    }
}
