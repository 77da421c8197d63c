package io.sigdock.waveform.plot;

import io.sigdock.waveform.dsp.Fft;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Averages the spectra of half-overlapping windows. */
final class Spectrum {
    static final int BINS = 4096;

    private static final double[] WINDOW = IntStream.range(0, BINS)
            .mapToDouble(n -> 2 * Math.PI * n / BINS)
            .map(angle ->
                    0.35875 - 0.48829 * Math.cos(angle) + 0.14128 * Math.cos(2 * angle) - 0.01168 * Math.cos(3 * angle))
            .toArray();
    private static final double OCCUPIED = 0.99;

    private final Fft fft = new Fft(BINS);
    private final double[] recent = new double[2 * BINS];
    private final double[] scratch = new double[2 * BINS];
    private final double[] power = new double[BINS];
    private int filled;
    private long windows;

    void add(double i, double q) {
        recent[filled++] = i;
        recent[filled++] = q;
        if (filled == recent.length) {
            for (int n = 0; n < scratch.length; n++) {
                scratch[n] = recent[n] * WINDOW[n / 2];
            }
            fft.forward(scratch);
            for (int n = 0; n < BINS; n++) {
                power[n] += scratch[2 * n] * scratch[2 * n] + scratch[2 * n + 1] * scratch[2 * n + 1];
            }
            windows++;
            System.arraycopy(recent, BINS, recent, 0, BINS);
            filled = BINS;
        }
    }

    /** From the lowest frequency to the highest. A tone at full scale reads 1. */
    double[] powers() {
        double gain = Math.pow(DoubleStream.of(WINDOW).sum(), 2) * (double) Math.max(1, windows);
        return IntStream.range(0, BINS)
                .mapToDouble(n -> power[fft.positionOf((n + BINS / 2) % BINS)] / gain)
                .toArray();
    }

    double occupiedShare() {
        double[] sums = powers();
        Arrays.parallelPrefix(sums, Double::sum);
        double total = sums[BINS - 1];
        long outside = DoubleStream.of(sums)
                .filter(sum -> sum <= total * (1 - OCCUPIED) / 2 || sum > total * (1 + OCCUPIED) / 2)
                .count();
        return total == 0 ? 0 : (double) (BINS - outside + 1) / BINS;
    }
}
