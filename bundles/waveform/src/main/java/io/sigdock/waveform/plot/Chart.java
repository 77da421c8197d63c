package io.sigdock.waveform.plot;

import io.sigdock.support.MessageText;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One frame with two labelled axes. */
record Chart(Canvas canvas, int left, int top, int width, int height, Axis x, Axis y) {
    static final int INK = 0x222222;

    private static final int GRID = 0xDDDDDD;

    record Axis(String title, double from, double to, DoubleFunction<String> label) {
        Axis(String title, double from, double to) {
            this(title, from, to, MessageText::number);
        }

        /** About six, at round values. */
        double[] ticks() {
            double power = Math.pow(10, Math.floor(Math.log10((to - from) / 6)));
            double step = power
                    * DoubleStream.of(1, 2, 5, 10)
                            .filter(factor -> (to - from) / (factor * power) <= 8)
                            .findFirst()
                            .orElse(10);
            return LongStream.rangeClosed((long) Math.ceil(from / step - 1e-9), (long) Math.floor(to / step + 1e-9))
                    .mapToDouble(n -> (double) n * step)
                    .toArray();
        }

        double share(double value) {
            return Math.max(0, Math.min(1, (value - from) / (to - from)));
        }
    }

    private double across(double value) {
        return left + width * x.share(value);
    }

    private double down(double value) {
        return top + height * (1 - y.share(value));
    }

    Chart frame(String title) {
        for (double tick : x.ticks()) {
            canvas.line(new double[] {across(tick), top, across(tick), top + height}, GRID);
            canvas.text(x.label().apply(tick), across(tick), top + height + 17, 0.5, false, INK);
        }
        for (double tick : y.ticks()) {
            canvas.line(new double[] {left, down(tick), left + width, down(tick)}, GRID);
            canvas.text(y.label().apply(tick), left - 6, down(tick) + 4, 1, false, INK);
        }
        canvas.line(
                new double[] {left, top, left + width, top, left + width, top + height, left, top + height, left, top},
                INK);
        canvas.text(title, left, top - 8, 0, false, INK);
        canvas.text(x.title(), left + width / 2.0, top + height + 37, 0.5, false, INK);
        canvas.text(y.title(), left - 60, top + height / 2.0, 0.5, true, INK);
        return this;
    }

    void curve(int points, IntToDoubleFunction xs, IntToDoubleFunction ys, int colour) {
        canvas.line(
                IntStream.range(0, 2 * points)
                        .mapToDouble(n -> n % 2 == 0 ? across(xs.applyAsDouble(n / 2)) : down(ys.applyAsDouble(n / 2)))
                        .toArray(),
                colour);
    }

    void dot(double atX, double atY, int colour) {
        canvas.dot(across(atX), down(atY), 2, colour);
    }

    void legend(String text, int fromRight, int colour) {
        canvas.text(text, left + width - fromRight, top - 8, 1, false, colour);
    }
}
