package io.sigdock.waveform;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Searches one window of a signal for its peak between the samples. It looks half-way between all samples, and then
 * closely at the highest peaks seen. That takes a long filter, or it would miss the overshoot of signals that fill their band.
 */
final class PeakWindow {
    /** The samples at each end that only feed the filter. */
    static final int REACH = 512;

    private static final int SAMPLES = 16_384;
    private static final int PHASES = 8;
    private static final int CANDIDATES = 16;
    // Points half a sample apart can miss a peak by a quarter sample, which is an error of 30% at the band's edge.
    private static final float WORTH_A_LOOK = 0.68f;
    private static final double WORTH_REFINING = 0.85;
    private static final double[][] FINE = IntStream.range(0, PHASES)
            .mapToObj(phase -> filter(REACH, (double) phase / PHASES))
            .toArray(double[][]::new);

    /** {@code position} counts eighths of a sample, and {@code channel} is 0 for I and 1 for Q. */
    private record Candidate(int position, int channel, double estimate) {}

    private final double[] values = new double[2 * SAMPLES];

    /** The values divided by the known peak, so that floats can hold them whatever their unit. */
    private final float[] shares = new float[2 * SAMPLES];

    private final float[] halfway = new float[2 * SAMPLES];
    private final MidpointInterpolator estimator = new MidpointInterpolator();
    private final PriorityQueue<Candidate> candidates =
            new PriorityQueue<>(Comparator.comparingDouble(Candidate::estimate));
    private int filled;

    /** Where the caller puts the samples, I then Q. */
    double[] values() {
        return values;
    }

    /** The peak among so many samples, or {@code knownPeak} if that is higher. */
    double search(int samples, double knownPeak) {
        if (knownPeak == 0) {
            return 0;
        }
        filled = samples;
        double scale = 1 / knownPeak;
        for (int n = 0; n < 2 * samples; n++) {
            shares[n] = (float) (values[n] * scale);
        }
        estimator.estimate(shares, 2 * REACH - 2, 2 * (samples - REACH), halfway);
        gather(2 * (samples - REACH));

        double peak = knownPeak;
        for (Candidate candidate = candidates.poll(); candidate != null; candidate = candidates.poll()) {
            if (candidate.estimate() * knownPeak > WORTH_REFINING * peak) {
                peak = Math.max(peak, climb(candidate.position(), candidate.channel()));
            }
        }
        return peak;
    }

    private void gather(int end) {
        for (int n = nextHigh(shares, 2 * REACH, end); n < end; n = nextHigh(shares, n + 1, end)) {
            consider(n, 0, halfway[n - 2], shares[n], halfway[n]);
        }
        for (int n = nextHigh(halfway, 2 * REACH, end); n < end; n = nextHigh(halfway, n + 1, end)) {
            consider(n, PHASES / 2, shares[n], halfway[n], shares[n + 2]);
        }
    }

    private static int nextHigh(float[] values, int from, int end) {
        for (int n = from; n < end; n++) {
            if (Math.abs(values[n]) > WORTH_A_LOOK) {
                return n;
            }
        }
        return end;
    }

    private void consider(int index, int phase, double before, double at, double after) {
        if ((at - before) * at < 0 || (at - after) * at < 0) {
            return;
        }
        // The top of the sinusoid through the three points. A parabola's lies 12% too low at the band's edge.
        double cosine = Math.max(0, (before + after) / (2 * at));
        double slope = (after - before) / 2;
        double estimate = Math.sqrt(at * at + (cosine < 1 ? slope * slope / (1 - cosine * cosine) : 0));
        if (candidates.size() < CANDIDATES || estimate > candidates.element().estimate()) {
            int position = PHASES * (index / 2) + phase + (int) Math.round(vertex(before, at, after) * PHASES / 2);
            candidates.add(new Candidate(position, index % 2, estimate));
            if (candidates.size() > CANDIDATES) {
                candidates.remove();
            }
        }
    }

    /** Steps towards the peak in eighths of a sample, a sample at most, and returns the peak's height. */
    private double climb(int from, int channel) {
        int position = from;
        double before = interpolate(position - 1, channel);
        double at = interpolate(position, channel);
        double after = interpolate(position + 1, channel);
        for (int step = 0; step < PHASES && Math.max(before, after) > at; step++) {
            if (after > before) {
                before = at;
                at = after;
                after = interpolate(++position + 1, channel);
            } else {
                after = at;
                at = before;
                before = interpolate(--position - 1, channel);
            }
        }
        return Math.max(before, after) > at
                ? Math.max(before, after)
                : at + vertex(before, at, after) * (after - before) / 4;
    }

    /** Where the parabola through three points has its top, from -0.5 to 0.5. */
    private static double vertex(double before, double at, double after) {
        double bend = 2 * at - before - after;
        return bend == 0 ? 0 : (after - before) / (2 * bend);
    }

    private double interpolate(int position, int channel) {
        double[] taps = FINE[position % PHASES];
        int first = position / PHASES - REACH + 1;
        // A climb can pass the window's end by a sample or two, where the taps are next to zero.
        int end = Math.min(taps.length, filled - first);
        double sum = 0;
        for (int k = Math.max(0, -first); k < end; k++) {
            sum += taps[k] * values[2 * (first + k) + channel];
        }
        return Math.abs(sum);
    }

    /** A tapered sinc that gives the value {@code fraction} past the sample under tap {@code reach - 1}. */
    static double[] filter(int reach, double fraction) {
        double[] taps = new double[2 * reach];
        for (int k = 0; k < taps.length; k++) {
            double distance = k - (reach - 1) - fraction;
            double sinc = distance == 0 ? 1 : Math.sin(Math.PI * distance) / (Math.PI * distance);
            double taper = Math.max(0, 2 * Math.abs(distance) / reach - 1);
            taps[k] = sinc * (0.5 + 0.5 * Math.cos(Math.PI * taper));
        }
        double gain = Arrays.stream(taps).sum();
        return Arrays.stream(taps).map(tap -> tap / gain).toArray();
    }
}
