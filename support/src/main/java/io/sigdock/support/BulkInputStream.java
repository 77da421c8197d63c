package io.sigdock.support;

import java.io.IOException;
import java.io.InputStream;

/** An input stream whose subclasses implement only the bulk read. */
public abstract class BulkInputStream extends InputStream {
    private static final int SKIPPED_AT_ONCE = 64 * 1024;

    @Override
    public abstract int read(byte[] into, int offset, int most) throws IOException;

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    // The inherited method takes steps of 2 KiB.
    @Override
    public long skip(long bytes) throws IOException {
        byte[] dropped = new byte[(int) Math.min(SKIPPED_AT_ONCE, Math.max(0, bytes))];
        long done = 0;
        for (int count = 0; count >= 0 && done < bytes; done += Math.max(0, count)) {
            count = read(dropped, 0, (int) Math.min(dropped.length, bytes - done));
        }
        return done;
    }
}
