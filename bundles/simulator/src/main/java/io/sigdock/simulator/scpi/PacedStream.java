package io.sigdock.simulator.scpi;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;

/** A stream that gives its bytes no faster than a link would. */
public final class PacedStream extends FilterInputStream {
    // Sleeping for each small read would take far longer than the simulated time.
    private static final int LEAST_DELAYED = 4096;

    private final LongConsumer delay;
    private long undelayed;

    /** {@code delay} blocks for the time of that many bytes. */
    public PacedStream(InputStream in, LongConsumer delay) {
        super(in);
        this.delay = delay;
    }

    @Override
    public int read() throws IOException {
        int next = in.read();
        count(1);
        return next;
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
        int count = in.read(into, offset, most);
        count(Math.max(0, count));
        return count;
    }

    private void count(int bytes) {
        undelayed += bytes;
        if (undelayed >= LEAST_DELAYED) {
            delay.accept(undelayed);
            undelayed = 0;
        }
    }
}
