package io.sigdock.waveform.binary;

import io.sigdock.support.BulkInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** Joins parts of another stream, which a subclass finds one after another. So no index of them is held in memory. */
public abstract class ExtentStream extends BulkInputStream {
    protected final InputStream in;
    private long left;

    protected ExtentStream(InputStream in) {
        this.in = in;
    }

    /** Moves {@link #in} to the next part and returns its length, or -1 after the last. */
    protected abstract long nextExtent() throws IOException;

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
        int done = 0;
        while (done < most && hasMore()) {
            int count = in.read(into, offset + done, (int) Math.min(most - done, left));
            if (count < 0) {
                throw new EOFException("it ends early");
            }
            left -= count;
            done += count;
        }
        return done == 0 && most > 0 ? -1 : done;
    }

    private boolean hasMore() throws IOException {
        while (left == 0) {
            left = nextExtent();
        }
        return left > 0;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
