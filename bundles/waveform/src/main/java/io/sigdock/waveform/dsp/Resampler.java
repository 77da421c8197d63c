package io.sigdock.waveform.dsp;

import io.sigdock.api.waveform.Signal;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Turns one period of a repeating signal into another number of samples. The filter is flat to 45% of the lower rate, and
 * stops from 50% on by about 90 dB.
 */
public final class Resampler {
    private static final int REACH = 64;
    private static final int STEPS = 1024;
    private static final double CUTOFF = 0.475;
    private static final double KAISER_BETA = 9.5;
    private static final double KAISER_TOP = bessel(KAISER_BETA);

    private final Signal signal;
    private final long from;
    private final long to;
    private final int reach;
    /** The filter's taps for evenly spaced positions from one sample to the next, both included. */
    private final double[][] phases;

    private final double[] tail;

    /** {@code from} may be several periods of the signal, which has {@code period} samples. */
    public Resampler(Signal signal, long period, long from, long to) throws IOException {
        this.signal = signal;
        this.from = from;
        this.to = to;
        double narrowing = Math.min(1, (double) to / from);
        reach = (int) Math.ceil(REACH / narrowing);
        phases = phases(narrowing, reach);
        tail = new double[2 * reach];
        try (SampleCursor cursor = new SampleCursor(signal)) {
            for (long skipped = Math.floorMod(-reach, period); skipped > 0; skipped--) {
                cursor.nextInLoop();
            }
            for (int n = 0; n < tail.length; n += 2) {
                cursor.nextInLoop();
                tail[n] = cursor.i();
                tail[n + 1] = cursor.q();
            }
        }
    }

    private static double[][] phases(double narrowing, int reach) {
        int steps = (int) Math.ceil(STEPS * narrowing);
        return IntStream.rangeClosed(0, steps)
                .mapToObj(step -> IntStream.rangeClosed(1 - reach, reach)
                        .mapToDouble(n -> narrowing * kernel(narrowing * Math.abs(n - (double) step / steps)))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double kernel(double distance) {
        double angle = 2 * Math.PI * CUTOFF * distance;
        double window =
                distance >= REACH ? 0 : bessel(KAISER_BETA * Math.sqrt(1 - Math.pow(distance / REACH, 2))) / KAISER_TOP;
        return 2 * CUTOFF * (angle == 0 ? 1 : StrictMath.sin(angle) / angle) * window;
    }

    private static double bessel(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; k < 30; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }

    public Signal.Samples open() throws IOException {
        return new Pass(new SampleCursor(signal));
    }

    private final class Pass implements Signal.Samples {
        private final SampleCursor cursor;
        private final double[] window = Arrays.copyOf(tail, 4 * reach + 2 * 8192);
        /** The index in the signal of the window's first sample. */
        private long first = -reach;

        private int filled = tail.length;
        private long made;
        private long whole;
        private long remainder;

        Pass(SampleCursor cursor) {
            this.cursor = cursor;
        }

        @Override
        public int read(double[] iq) throws IOException {
            int count = (int) Math.min(to - made, iq.length / 2);
            for (int n = 0; n < count; n++) {
                cover(whole + reach);
                interpolate(iq, 2 * n);
                whole += (remainder + from) / to;
                remainder = (remainder + from) % to;
            }
            made += count;
            return count;
        }

        private void cover(long last) throws IOException {
            while (first + filled / 2 <= last) {
                if (filled == window.length) {
                    System.arraycopy(window, filled - 4 * reach, window, 0, 4 * reach);
                    first += filled / 2 - 2L * reach;
                    filled = 4 * reach;
                }
                cursor.nextInLoop();
                window[filled++] = cursor.i();
                window[filled++] = cursor.q();
            }
        }

        private void interpolate(double[] iq, int at) {
            double position = (double) remainder / to * (phases.length - 1);
            double[] before = phases[(int) position];
            double[] after = phases[(int) position + 1];
            double share = position - (int) position;
            int start = 2 * (int) (whole - reach + 1 - first);
            double i = 0;
            double q = 0;
            for (int k = 0; k < before.length; k++) {
                double tap = before[k] + share * (after[k] - before[k]);
                i += tap * window[start + 2 * k];
                q += tap * window[start + 2 * k + 1];
            }
            iq[at] = i;
            iq[at + 1] = q;
        }

        @Override
        public void close() throws IOException {
            cursor.close();
        }
    }
}
