package io.sigdock.waveform;

import java.util.Arrays;

/**
 * Estimates the values half-way between samples, with a short filter. The JIT vectorises only loops that read all arrays
 * at one index, so offsets are made by copying: the input once for each tap of a group, and the sums between groups.
 */
final class MidpointInterpolator {
    static final int REACH = 16;
    // Small enough to stay in the L1 cache.
    private static final int BLOCK = 1024;
    private static final int GROUP = 4;
    private static final int SHIFT = 2 * GROUP;
    /** The values that a block loses to its shifts. */
    private static final int LOST = 4 * REACH - SHIFT;

    private static final double[] TAPS = PeakWindow.filter(REACH, 0.5);

    private final float[][] inputs = new float[GROUP][BLOCK];
    private final float[] sums = new float[BLOCK];

    /** For the I and Q values from {@code from} to {@code to}, which must be {@link #REACH} samples from the ends. */
    void estimate(float[] iq, int from, int to, float[] into) {
        for (int at = from; at < to; at += BLOCK - LOST) {
            int count = Math.min(BLOCK - LOST, to - at);
            for (int k = 0; k < GROUP; k++) {
                System.arraycopy(iq, at + 2 * (k + 1 - REACH), inputs[k], 0, count + LOST);
            }
            Arrays.fill(sums, 0);
            addGroup(TAPS.length - GROUP);
            for (int first = TAPS.length - 2 * GROUP; first >= 0; first -= GROUP) {
                System.arraycopy(sums, SHIFT, sums, 0, BLOCK - SHIFT);
                addGroup(first);
            }
            System.arraycopy(sums, 0, into, at, count);
        }
    }

    private void addGroup(int first) {
        float[] a = inputs[0];
        float[] b = inputs[1];
        float[] c = inputs[2];
        float[] d = inputs[3];
        float tapA = (float) TAPS[first];
        float tapB = (float) TAPS[first + 1];
        float tapC = (float) TAPS[first + 2];
        float tapD = (float) TAPS[first + 3];
        for (int n = 0; n < BLOCK; n++) {
            sums[n] += (tapA * a[n] + tapB * b[n]) + (tapC * c[n] + tapD * d[n]);
        }
    }
}
