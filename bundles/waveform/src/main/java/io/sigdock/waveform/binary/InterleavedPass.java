package io.sigdock.waveform.binary;

import io.sigdock.api.waveform.Signal;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;

/** Reads samples whose I and Q are interleaved. */
final class InterleavedPass implements Signal.Samples {
    private final Datatype type;
    private final long samples;
    private final ReadableByteChannel channel;
    private final ByteBuffer data = ByteBuffer.allocateDirect(64 * 1024);
    private long done;

    InterleavedPass(Region region, Datatype type) throws IOException {
        this.type = type;
        this.samples = region.samples(type.sampleBytes());
        this.channel = region.openChannel();
    }

    @Override
    public int read(double[] iq) throws IOException {
        int count = (int) Math.min(samples - done, Math.min(iq.length / 2, data.capacity() / type.sampleBytes()));
        data.clear().limit(count * type.sampleBytes());
        while (data.hasRemaining()) {
            if (channel.read(data) < 0) {
                throw new EOFException("the signal file shrank while it was being read");
            }
        }
        type.decode(data, count, iq);
        done += count;
        return count;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
