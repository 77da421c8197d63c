package io.sigdock.waveform.text;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Follows a time or an index column through the whole file, to find a gap, a second block or a change of clock. */
final class AxisCheck {
    private static final double UNEVENNESS = 0.25;
    // Times are often saved with six digits.
    private static final double ROUNDING = 2e-5;

    private final double step;
    private double first = Double.NaN;
    private double last = Double.NaN;

    AxisCheck(double step) {
        this.step = step;
    }

    /** The usual step of the first column. Empty if it does not rise, or is rounded so that two rows have one time. */
    static OptionalDouble step(List<double[]> rows) {
        double[] steps = IntStream.range(1, rows.size())
                .mapToDouble(n -> rows.get(n)[0] - rows.get(n - 1)[0])
                .sorted()
                .toArray();
        double median = steps.length < 2 ? 0 : steps[steps.length / 2];
        return median > 0 && DoubleStream.of(steps).noneMatch(each -> each == 0)
                ? OptionalDouble.of(median)
                : OptionalDouble.empty();
    }

    /** True if the value is not one step after the one before. */
    boolean jumps(double value) {
        boolean jumps = Math.abs(value - last - step) > UNEVENNESS * step + ROUNDING * Math.abs(value - first);
        first = Double.isNaN(first) ? value : first;
        last = value;
        return jumps;
    }
}
