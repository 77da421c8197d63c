package io.sigdock.waveform.data;

import io.sigdock.api.BadInputException;
import io.sigdock.api.data.Equalizer;
import io.sigdock.api.data.Fir;
import io.sigdock.api.data.FrequencyResponse;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import io.sigdock.waveform.plot.Plots;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Fits taps to the inverse of a response, by least squares. Outside the span a light weight only keeps the gain in bounds. */
final class EqualizerDesign implements Equalizer {
    private static final double RATE = 125e6;
    private static final double WIDEST = 120e6;
    private static final int GRID = 4096;
    private static final double OUTSIDE_WEIGHT = 1e-4;

    /** The grid runs from minus to plus half the rate, and the span from {@code first} to its mirror. */
    private final int first;

    private final double[] measuredDb = new double[GRID];
    private final double[] measuredPhase = new double[GRID];
    private final double[] filterDb;
    private final Fir filter;

    EqualizerDesign(FrequencyResponse response, Goal goal) {
        double span = goal.span().hertz().doubleValue();
        double centre = goal.centre().hertz().doubleValue();
        double lift = goal.maxGain().db().doubleValue();
        if (span < 1e6 || span > WIDEST || goal.taps() < 2 || goal.taps() > MAX_TAPS || lift <= 0 || lift > 40) {
            throw new BadInputException("An equalizer has a span of 1 to 120 MHz, 2 to " + MAX_TAPS
                    + " taps, and a largest gain of up to 40 dB.");
        }
        Range<Frequency> needed = new Range<>(Frequency.hz(centre - span / 2), Frequency.hz(centre + span / 2));
        if (centre - span / 2 + 1 < response.range().min().hertz().doubleValue()
                || centre + span / 2 - 1 > response.range().max().hertz().doubleValue()) {
            throw new BadInputException("The response covers " + response.range() + ", but the span " + needed
                    + ". Correct --centre or --span.");
        }
        first = (int) Math.ceil((0.5 - span / 2 / RATE) * GRID - 0.5);
        sample(response.points(), centre);
        removeDelay();
        double[][] taps = fit(goal.taps(), lift);
        double[] unscaled = IntStream.range(0, GRID)
                .mapToDouble(bin -> gainDb(taps, omega(bin)))
                .toArray();
        double peak = DoubleStream.of(unscaled).max().orElseThrow();
        filterDb = DoubleStream.of(unscaled).map(db -> db - peak).toArray();
        double scale = Math.pow(10, -peak / 20);
        filter = new Fir(
                DoubleStream.of(taps[0]).mapToObj(tap -> tap * scale).toList(),
                DoubleStream.of(taps[1]).mapToObj(tap -> tap * scale).toList(),
                1);
    }

    private static double omega(int bin) {
        return 2 * Math.PI * ((bin + 0.5) / GRID - 0.5);
    }

    private IntStream inSpan() {
        return IntStream.range(first, GRID - first);
    }

    private void sample(List<FrequencyResponse.Point> points, double centre) {
        double[] hertz = points.stream()
                .mapToDouble(point -> point.frequency().hertz().doubleValue() - centre)
                .toArray();
        double[] phases = points.stream()
                .mapToDouble(point -> point.phase().radians().doubleValue())
                .toArray();
        for (int n = 1; n < phases.length; n++) {
            phases[n] = phases[n - 1] + Math.IEEEremainder(phases[n] - phases[n - 1], 2 * Math.PI);
        }
        inSpan().forEach(bin -> {
            double at = omega(bin) / (2 * Math.PI) * RATE;
            int found = Arrays.binarySearch(hertz, at);
            int above = Math.max(1, Math.min(hertz.length - 1, found < 0 ? -found - 1 : found));
            double share = (at - hertz[above - 1]) / (hertz[above] - hertz[above - 1]);
            measuredDb[bin] = (1 - share) * points.get(above - 1).gain().db().doubleValue()
                    + share * points.get(above).gain().db().doubleValue();
            measuredPhase[bin] = (1 - share) * phases[above - 1] + share * phases[above];
        });
    }

    /** A cable's delay distorts nothing, and no causal filter could undo it. */
    private void removeDelay() {
        double mean = inSpan().mapToDouble(bin -> measuredPhase[bin]).average().orElseThrow();
        double slope =
                inSpan().mapToDouble(bin -> omega(bin) * measuredPhase[bin]).sum()
                        / inSpan().mapToDouble(bin -> omega(bin) * omega(bin)).sum();
        inSpan().forEach(bin -> measuredPhase[bin] -= mean + slope * omega(bin));
    }

    /** The real parts, then the imaginary ones. The weights are symmetric, which makes the normal equations real. */
    private double[][] fit(int taps, double lift) {
        double peak = inSpan().mapToDouble(bin -> measuredDb[bin]).max().orElseThrow();
        int delay = (taps - 1) / 2;
        double[] correlation = new double[taps];
        double[][] sides = new double[2][taps];
        for (int bin = 0; bin < GRID; bin++) {
            int nearest = Math.max(first, Math.min(GRID - first - 1, bin));
            double weight = nearest == bin ? 1 : OUTSIDE_WEIGHT;
            double fade = Math.pow(Math.cos(Math.PI / 2 * Math.abs(bin - nearest) / first), 2);
            double size = fade * Math.pow(10, Math.min(lift, peak - measuredDb[nearest]) / 20);
            for (int n = 0; n < taps; n++) {
                double angle = omega(bin) * (n - delay) - measuredPhase[nearest];
                correlation[n] += weight * Math.cos(omega(bin) * n);
                sides[0][n] += weight * size * Math.cos(angle);
                sides[1][n] += weight * size * Math.sin(angle);
            }
        }
        return new double[][] {solveToeplitz(correlation, sides[0]), solveToeplitz(correlation, sides[1])};
    }

    /** Levinson's recursion. */
    private static double[] solveToeplitz(double[] row, double[] side) {
        double[] forward = new double[row.length];
        double[] solution = new double[row.length];
        forward[0] = 1 / row[0];
        solution[0] = side[0] / row[0];
        for (int n = 1; n < row.length; n++) {
            double error = 0;
            double miss = side[n];
            for (int k = 0; k < n; k++) {
                error += row[n - k] * forward[k];
                miss -= row[n - k] * solution[k];
            }
            double[] before = forward.clone();
            for (int k = 0; k <= n; k++) {
                forward[k] = (before[k] - error * before[n - k]) / (1 - error * error);
            }
            for (int k = 0; k <= n; k++) {
                solution[k] += miss * forward[n - k];
            }
        }
        return solution;
    }

    private static double gainDb(double[][] taps, double omega) {
        double real = 0;
        double imaginary = 0;
        for (int n = 0; n < taps[0].length; n++) {
            real += taps[0][n] * Math.cos(omega * n) + taps[1][n] * Math.sin(omega * n);
            imaginary += taps[1][n] * Math.cos(omega * n) - taps[0][n] * Math.sin(omega * n);
        }
        return 10 * Math.log10(real * real + imaginary * imaginary + 1e-30);
    }

    private double[] curve(boolean equalized) {
        return inSpan().mapToDouble(bin -> measuredDb[bin] + (equalized ? filterDb[bin] : 0))
                .toArray();
    }

    private static Decibels ripple(double[] curve) {
        DoubleSummaryStatistics range = DoubleStream.of(curve).summaryStatistics();
        return rounded(range.getMax() - range.getMin());
    }

    private static Decibels rounded(double db) {
        return new Decibels(BigDecimal.valueOf(db).setScale(3, RoundingMode.HALF_EVEN));
    }

    @Override
    public Fir filter() {
        return filter;
    }

    @Override
    public Decibels rippleBefore() {
        return ripple(curve(false));
    }

    @Override
    public Decibels rippleAfter() {
        return ripple(curve(true));
    }

    @Override
    public Decibels centreGain() {
        return rounded(filterDb[GRID / 2]);
    }

    @Override
    public void plot(Path file) {
        Plots.beforeAndAfter(
                file,
                -omega(first) / (2 * Math.PI) * RATE / 1e6,
                curve(false),
                curve(true),
                "Ripple of " + rippleBefore() + " before, and " + rippleAfter() + " after "
                        + filter.real().size() + " taps");
    }
}
