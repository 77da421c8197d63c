package io.sigdock.waveform.text;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.MessageText;
import io.sigdock.support.TextInput;
import io.sigdock.waveform.dsp.ComposedSignal;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column of times or indexes. Its first rows may give the sample rate, and each pass follows it through the whole file,
 * to find a gap, a second block or a change of clock.
 */
final class TimeColumn {
    private static final Pattern TITLE =
            Pattern.compile("(?i)t(?:ime)?(?:[\\W_]+(?:in )?([mun\\u00b5\\u03bc]?)s(?:ec|econds)?\\W*)?");

    // Times that were saved with too few digits would give a rate that is slightly off.
    private static final double UNEVENNESS = 1e-3;

    private static final double JUMP = 0.25;
    // Times are often saved with six digits.
    private static final double ROUNDING = 2e-5;

    /** Counted from 0. */
    final int column;

    private final String title;
    private final double[] times;
    private final double usualStep;
    private volatile List<String> findings = List.of();

    /** {@code times} are those of the first rows. */
    TimeColumn(int column, String title, double[] times) {
        this.column = column;
        this.title = title;
        this.times = times.clone();
        double[] steps = IntStream.range(1, times.length)
                .mapToDouble(n -> times[n] - times[n - 1])
                .sorted()
                .toArray();
        // Where times are so rounded that two rows have the same, a step says nothing.
        usualStep =
                steps.length < 2 || DoubleStream.of(steps).anyMatch(step -> step == 0) ? 0 : steps[steps.length / 2];
    }

    /** The column that is titled as time, or else as an index. It is neither {@code i} nor {@code q}. */
    static OptionalInt find(List<String> titles, int i, int q) {
        int[] others =
                IntStream.range(0, titles.size()).filter(n -> n != i && n != q).toArray();
        return IntStream.concat(
                        IntStream.of(others)
                                .filter(n -> TITLE.matcher(titles.get(n)).matches()),
                        IntStream.of(others).filter(n -> n == 0 && IqColumns.isAxis(titles.get(n))))
                .findFirst();
    }

    /** Gives the signal this column's rate if it needs one, and what the passes will find as notes. */
    Signal applyTo(ComposedSignal signal, LoadOptions options) {
        ComposedSignal timed = rate().filter(rate ->
                        signal.sampleRate().isEmpty() && options.sampleRate().isEmpty())
                .map(rate -> signal.at(Optional.of(rate), signal.centreFrequency())
                        .noting("the sample rate of " + rate + " is taken from the column "
                                + MessageText.excerpt(title)))
                .orElse(signal);
        return new Watched(timed);
    }

    private Optional<Frequency> rate() {
        Matcher unit = TITLE.matcher(title);
        double step = times.length < 3 ? 0 : (times[times.length - 1] - times[0]) / (times.length - 1);
        // Whole steps without a unit are an index.
        if (!unit.matches()
                || !(step > 0)
                || (unit.group(1) == null && step >= 1)
                || !IntStream.range(0, times.length)
                        .allMatch(n -> Math.abs(times[n] - times[0] - n * step) <= UNEVENNESS * step)) {
            return Optional.empty();
        }
        double perSecond =
                switch (Objects.requireNonNullElse(unit.group(1), "").toLowerCase(Locale.ROOT)) {
                    case "" -> 1;
                    case "m" -> 1e3;
                    case "n" -> 1e9;
                    default -> 1e6;
                };
        return Optional.of(perSecond / step)
                .filter(hertz -> hertz > 1e-3 && hertz < 1e12)
                .map(hertz -> new Frequency(new BigDecimal(hertz, new MathContext(9))));
    }

    /** Takes the column's value on each row of one pass. */
    DoubleConsumer follow(TextInput input) {
        return new DoubleConsumer() {
            private double last = Double.NaN;

            @Override
            public void accept(double time) {
                double tolerance = JUMP * usualStep + ROUNDING * Math.abs(time - times[0]);
                if (usualStep > 0 && Math.abs(time - last - usualStep) > tolerance && findings.isEmpty()) {
                    findings = List.of("WARNING: column " + (column + 1) + " is uneven at " + input.place()
                            + ", as after a gap or a change of clock. All rows are played evenly spaced");
                }
                last = time;
            }
        };
    }

    private final class Watched implements Signal {
        private final ComposedSignal signal;

        Watched(ComposedSignal signal) {
            this.signal = signal;
        }

        @Override
        public Coding coding() {
            return signal.coding();
        }

        @Override
        public Samples read() throws IOException {
            return signal.read();
        }

        @Override
        public Optional<Frequency> sampleRate() {
            return signal.sampleRate();
        }

        @Override
        public Optional<Frequency> centreFrequency() {
            return signal.centreFrequency();
        }

        @Override
        public List<String> notes() {
            return Stream.concat(signal.notes().stream(), findings.stream()).toList();
        }
    }
}
