package io.sigdock.waveform.raw;

import io.sigdock.waveform.binary.Region;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Detects bytes that are clearly not big-endian 16-bit samples. In such samples the low bytes look like noise, and the
 * high bytes do not.
 */
final class ByteOrderCheck {
    private static final int WINDOW = 32 * 1024;
    private static final int LEAST_BYTES = 1024;
    private static final int LEAST_VARIETY = 16;
    /** Noise gives 64. */
    private static final double ORDERLY = 44;

    private static final double NOISY = 56;

    private final ByteBuffer bytes;

    private ByteOrderCheck(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    /**
     * The likely format, and its flag. It checks the start, and then the middle, because a signal may start with
     * silence.
     */
    static Optional<String> likelyFormat(Region file) throws IOException {
        Optional<String> start = new ByteOrderCheck(file.head(WINDOW)).guess();
        return start.isPresent()
                ? start
                : new ByteOrderCheck(file.inner(file.length() / 32 * 16, 0).head(WINDOW)).guess();
    }

    static boolean isText(Region file) throws IOException {
        String start = file.headText(LEAST_BYTES);
        return start.length() > LEAST_VARIETY && start.indexOf('\n') > 0 && start.matches("[ -~\t\r\n]*+");
    }

    private Optional<String> guess() {
        if (bytes.limit() < LEAST_BYTES
                || IntStream.range(0, bytes.limit()).map(bytes::get).distinct().count() < LEAST_VARIETY) {
            return Optional.empty();
        }
        if (arePlausible(Double.BYTES, bytes::getDouble) && !arePlausible(Float.BYTES, bytes::getFloat)) {
            return Optional.of("64-bit floats, add --format cf64");
        }
        if (arePlausible(Float.BYTES, bytes::getFloat)) {
            return Optional.of("32-bit floats, add --format cf32");
        }
        // Such as 8-bit values that were shifted up.
        boolean lowBytesVary = IntStream.range(0, bytes.limit() / 2)
                        .map(n -> bytes.get(2 * n + 1))
                        .distinct()
                        .count()
                > 1;
        if (lowBytesVary && disorder(0) > NOISY && disorder(1) < ORDERLY) {
            return Optional.of("little-endian, add --format cs16");
        }
        boolean alike = disorder(0) < 2 * disorder(1) && disorder(1) < 2 * disorder(0);
        if (alike
                && disorder(0) < ORDERLY
                && disorder(1) < ORDERLY
                && IntStream.range(0, bytes.limit() / 4)
                                .map(n -> bytes.getInt(4 * n))
                                .distinct()
                                .count()
                        > LEAST_BYTES / 16) {
            boolean unsigned = mean(0, 1, n -> (byte) (bytes.get(n) ^ 0x80)) < mean(0, 1, bytes::get);
            return Optional.of(unsigned ? "unsigned 8-bit, add --format cu8" : "8-bit, add --format cs8");
        }
        return Optional.empty();
    }

    private boolean arePlausible(int size, IntToDoubleFunction value) {
        double[] magnitudes = IntStream.range(0, bytes.limit() / size)
                .mapToDouble(n -> Math.abs(value.applyAsDouble(size * n)))
                .filter(each -> each != 0)
                .toArray();
        return DoubleStream.of(magnitudes).distinct().count() > LEAST_VARIETY
                && DoubleStream.of(magnitudes)
                                .filter(each -> each > 1e-20 && each < 1e6)
                                .count()
                        > 0.98 * magnitudes.length;
    }

    /** How far every second byte strays from zero, from the middle, or from its neighbour, whichever is least. */
    private double disorder(int first) {
        return DoubleStream.of(
                        mean(first, 2, bytes::get),
                        mean(first, 2, n -> (byte) (bytes.get(n) ^ 0x80)),
                        mean(first + 4, 2, n -> (byte) (bytes.get(n) - bytes.get(n - 4))))
                .min()
                .orElseThrow();
    }

    private double mean(int first, int step, IntUnaryOperator value) {
        return IntStream.iterate(first, n -> n < bytes.limit(), n -> n + step)
                .map(n -> Math.abs(value.applyAsInt(n)))
                .average()
                .orElseThrow();
    }
}
