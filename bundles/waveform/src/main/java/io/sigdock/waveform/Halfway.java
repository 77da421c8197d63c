package io.sigdock.waveform;

import java.util.Arrays;

/** Estimates the values half-way between samples, with a short filter whose loops the JIT vectorises. */
final class Halfway {
    static final int REACH = 16;
    // Small enough to stay in the first cache.
    private static final int BLOCK = 1024;
    private static final double[] TAPS = PeakWindow.filter(REACH, 0.5);

    private final float[] earlier = new float[BLOCK];
    private final float[] later = new float[BLOCK];
    private final float[] sums = new float[BLOCK];

    /** For the I and Q values from {@code from} to {@code to}, which must be {@link #REACH} samples from the ends. */
    void estimate(float[] iq, int from, int to, float[] into) {
        for (int at = from; at < to; at += BLOCK) {
            int count = Math.min(BLOCK, to - at);
            Arrays.fill(sums, 0);
            for (int k = 0; k < REACH; k++) {
                // Copied, because the JIT gives up on arrays that are read at different offsets.
                System.arraycopy(iq, at - 2 * k, earlier, 0, count);
                System.arraycopy(iq, at + 2 * k + 2, later, 0, count);
                add(sums, earlier, later, (float) TAPS[REACH + k]);
            }
            System.arraycopy(sums, 0, into, at, count);
        }
    }

    private static void add(float[] sums, float[] earlier, float[] later, float tap) {
        for (int n = 0; n < BLOCK; n++) {
            sums[n] += tap * (earlier[n] + later[n]);
        }
    }
}
