package io.sigdock.waveform.binary;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.Words;
import io.sigdock.waveform.dsp.Pairing;
import io.sigdock.waveform.dsp.Sampled;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Real values at even steps in a file, or in a compressed part of one.
 *
 * @param packedAt where the compressed part starts; negative if there is none
 * @param offset of the first value, in the file or in that part
 * @param bias what to add to each value
 */
record Strand(Path file, long packedAt, long offset, Datatype type, int strideBytes, double bias) {
    private static final int BUFFER = 64 * 1024;

    Strand(Path file, long offset, Datatype type) {
        this(file, -1, offset, type, type.bytes(), 0);
    }

    /** Every {@code step}th value from the {@code first} on. */
    Strand every(long first, long step) {
        return new Strand(
                file,
                packedAt,
                offset + first * type.bytes(),
                type,
                (int) Math.min(Integer.MAX_VALUE, step * type.bytes()),
                bias);
    }

    static InputStream open(Path file, long packedAt, long offset) throws IOException {
        InputStream in = Files.newInputStream(file);
        try {
            in.skipNBytes(packedAt < 0 ? offset : packedAt);
            in = new BufferedInputStream(
                    packedAt < 0 ? in : new InflaterInputStream(new BufferedInputStream(in)), BUFFER);
            in.skipNBytes(packedAt < 0 ? 0 : offset);
            return in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** Without a strand for Q, that is zero. */
    static Sampled signal(Strand i, @Nullable Strand q, long samples, Signal.Coding coding) {
        Sampled signal = Sampled.of(coding, () -> new Pass(i, q, samples));
        return q == null ? signal.noting(Pairing.REAL) : signal;
    }

    private static final class Pass implements Signal.Samples {
        private final List<Strand> strands;
        private final List<InputStream> inputs = new ArrayList<>();
        private final ByteBuffer data = ByteBuffer.allocate(BUFFER);
        private final double[] values = new double[BUFFER];
        private final long samples;
        private long done;

        Pass(Strand i, @Nullable Strand q, long samples) {
            this.strands = q == null ? List.of(i) : List.of(i, q);
            this.samples = samples;
        }

        @Override
        public int read(double[] iq) throws IOException {
            int widest = strands.stream().mapToInt(Strand::strideBytes).max().orElseThrow();
            int count = (int) Math.min(samples - done, Math.min(iq.length / 2, Math.max(1, BUFFER / widest)));
            Arrays.fill(iq, 0, 2 * count, 0);
            for (int channel = 0; count > 0 && channel < strands.size(); channel++) {
                Strand strand = strands.get(channel);
                try {
                    fill(channel, strand, count);
                } catch (EOFException e) {
                    throw new BadInputException(
                            strand.file() + " should hold " + Words.count(samples) + " samples, but ends before sample "
                                    + Words.count(done + count) + ". It is truncated: copy it again.",
                            e);
                }
                strand.type().decodeValues(data, count, strand.strideBytes(), values);
                for (int n = 0; n < count; n++) {
                    iq[2 * n + channel] = values[n] + strand.bias();
                }
            }
            done += count;
            return count;
        }

        private void fill(int channel, Strand strand, int count) throws IOException {
            if (inputs.size() == channel) {
                inputs.add(open(strand.file(), strand.packedAt(), strand.offset()));
            } else {
                inputs.get(channel)
                        .skipNBytes(strand.strideBytes() - strand.type().bytes());
            }
            int length = (count - 1) * strand.strideBytes() + strand.type().bytes();
            if (inputs.get(channel).readNBytes(data.array(), data.arrayOffset(), length) < length) {
                throw new EOFException();
            }
        }

        @Override
        public void close() throws IOException {
            for (InputStream in : inputs) {
                in.close();
            }
        }
    }
}
