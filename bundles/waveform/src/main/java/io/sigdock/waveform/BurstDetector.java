package io.sigdock.waveform;

import java.util.Arrays;

/** Distinguishes a bursty signal from a continuous one, in one pass, by the mean power of its short blocks. */
final class BurstDetector {
    /** A modulated burst passes through zero for a few samples at a time, so a gap is at least this long. */
    static final int BLOCK_SAMPLES = 32;

    // A continuous signal stays below both shares. Full AM, the worst, has 11% at -30 dB and 29% at -13 dB.
    private static final double SILENT = 0.001;
    private static final double LEAST_SILENT_SHARE = 0.2;
    private static final double NOISY = 0.05;
    private static final double LEAST_NOISY_SHARE = 0.4;
    // Well above the noise in a recording's gaps.
    private static final double NOISY_EDGE = 0.25;
    // A real tone at a quarter of the sample rate is zero half of the time.
    private static final double LEAST_ZERO_SHARE = 0.75;
    private static final int BINS_PER_OCTAVE_BITS = 1;

    /**
     * @param dutyCycle the share of the time with a burst: 1 for a continuous signal, and 0 for silence
     * @param edge the power at which a burst begins, if the gaps hold noise; otherwise 0
     */
    record Bursts(double dutyCycle, double edge) {}

    private final long[] samplesByPower = new long[bin(Double.MAX_VALUE) + 1];
    private double blockEnergy;
    private int blockSamples;
    private long samples;
    private double energy;
    // The mean power weighted by power, which is the power of the bursts whatever the length of the gaps.
    private double burstPower;

    /** The exponent and the first mantissa bit of a double give a logarithm without computing one. */
    private static int bin(double power) {
        return (int) (Double.doubleToRawLongBits(power) >>> (52 - BINS_PER_OCTAVE_BITS));
    }

    /** How many samples the current block still takes. */
    int room() {
        return BLOCK_SAMPLES - blockSamples;
    }

    /** Adds the sum of the powers of up to {@link #room} samples. */
    void add(double sum, int count) {
        blockEnergy += sum;
        blockSamples += count;
        if (blockSamples == BLOCK_SAMPLES) {
            endBlock();
        }
    }

    private void endBlock() {
        double power = blockEnergy / blockSamples;
        samplesByPower[Math.min(bin(power), samplesByPower.length - 1)] += blockSamples;
        samples += blockSamples;
        energy += blockEnergy;
        if (blockEnergy > 0) {
            burstPower += (power - burstPower) * (blockEnergy / energy);
        }
        blockEnergy = 0;
        blockSamples = 0;
    }

    Bursts finish(long zeros) {
        if (blockSamples > 0) {
            endBlock();
        }
        double silent = shareBelow(SILENT);
        double noisy = shareBelow(NOISY);
        double zero = (double) zeros / samples;
        if (noisy >= LEAST_NOISY_SHARE && silent < noisy / 2) {
            return new Bursts(1 - noisy, burstPower * NOISY_EDGE);
        }
        boolean bursty = silent >= LEAST_SILENT_SHARE || zero > LEAST_ZERO_SHARE;
        return new Bursts(bursty ? 1 - Math.max(silent, zero) : 1, 0);
    }

    private double shareBelow(double ratio) {
        return (double) Arrays.stream(samplesByPower, 0, bin(burstPower * ratio))
                        .sum()
                / samples;
    }
}
