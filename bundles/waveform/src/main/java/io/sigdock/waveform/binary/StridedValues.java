package io.sigdock.waveform.binary;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.IqCombiner;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Real values at even steps from the start of a region.
 *
 * @param bias what to add to each value
 */
public record StridedValues(Region region, Datatype type, int strideBytes, double bias) {
    private static final int BUFFER = Region.BUFFER;

    public StridedValues(Region region, Datatype type) {
        this(region, type.asReal(), type.bytes(), 0);
    }

    /** Unsigned values as they are stored, not centred on zero. */
    public StridedValues uncentred() {
        return plus(type.middle());
    }

    public StridedValues plus(double value) {
        return new StridedValues(region, type, strideBytes, bias + value);
    }

    /** Every {@code step}th value from the {@code first} on. */
    public StridedValues every(long first, long step) {
        return new StridedValues(
                region.inner(first * type.bytes(), 0),
                type,
                (int) Math.min(Integer.MAX_VALUE, step * type.bytes()),
                bias);
    }

    /** As it is stored, without the bias. */
    public double first() throws IOException {
        ByteBuffer bytes = region.head(type.bytes());
        if (bytes.limit() < type.bytes()) {
            throw new EOFException("it ends early");
        }
        return type.valueOf(bytes);
    }

    /** The signal. Without values for Q, Q is zero. */
    public static ComposedSignal signal(
            StridedValues i, @Nullable StridedValues q, long samples, Signal.Coding coding) {
        ComposedSignal signal = ComposedSignal.of(coding, () -> new Pass(i, q, samples));
        return q == null ? signal.noting(IqCombiner.REAL) : signal;
    }

    private static final class Pass implements Signal.Samples {
        private final List<StridedValues> parts;
        private final List<InputStream> inputs = new ArrayList<>();
        private final ByteBuffer data = ByteBuffer.allocate(BUFFER);
        private final double[] values = new double[BUFFER];
        private final long samples;
        private long done;

        Pass(StridedValues i, @Nullable StridedValues q, long samples) {
            this.parts = q == null ? List.of(i) : List.of(i, q);
            this.samples = samples;
        }

        @Override
        public int read(double[] iq) throws IOException {
            int widest =
                    parts.stream().mapToInt(StridedValues::strideBytes).max().orElseThrow();
            int count = (int) Math.min(samples - done, Math.min(iq.length / 2, Math.max(1, BUFFER / widest)));
            Arrays.fill(iq, 0, 2 * count, 0);
            for (int channel = 0; count > 0 && channel < parts.size(); channel++) {
                StridedValues part = parts.get(channel);
                try {
                    fill(channel, part, count);
                } catch (EOFException e) {
                    throw new BadInputException(
                            part.region().file() + " should hold " + MessageText.count(samples)
                                    + " samples, but ends before sample " + MessageText.count(done + count)
                                    + ". It is truncated: copy it again.",
                            e);
                }
                part.type().decodeValues(data, count, part.strideBytes(), values);
                for (int n = 0; n < count; n++) {
                    iq[2 * n + channel] = values[n] + part.bias();
                }
            }
            done += count;
            return count;
        }

        private void fill(int channel, StridedValues part, int count) throws IOException {
            if (inputs.size() == channel) {
                inputs.add(part.region().open());
            } else {
                inputs.get(channel).skipNBytes(part.strideBytes() - part.type().bytes());
            }
            int length = (count - 1) * part.strideBytes() + part.type().bytes();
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
