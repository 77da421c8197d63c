package io.sigdock.waveform.text;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.TextInput;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.SignalSelector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of which two columns are wanted: it has several channels, or words beside the numbers. */
final class WideTable {
    private static final int MAX_TITLE_LINES = 1000;
    private static final int ROWS_SNIFFED = 1000;
    private static final Pattern CHANNEL_KEY =
            Pattern.compile("Ch(\\d{1,3})_(Samples|Clock|CenterFrequency)[^;]*;([^;]*);*");
    private static final Pattern COLUMNS = Pattern.compile("([1-9]\\d{0,3}),([1-9]\\d{0,3})");

    private final Path file;
    private final Map<String, String> keys = new HashMap<>();
    private final TitleLines titleLines = new TitleLines();
    private boolean saysPolar;

    private record Pair(int channel, int i, int q) {}

    private WideTable(Path file) {
        this.file = file;
    }

    /** Nothing for a file that is not such a table. */
    static Optional<Signal> open(Path file, LoadOptions options) throws IOException {
        try (TextInput input = TextInput.open(file, TextFormat.MAX_LINE_LENGTH)) {
            return new WideTable(file).find(input, options);
        }
    }

    private Optional<Signal> find(TextInput input, LoadOptions options) throws IOException {
        Optional<Pair> numbered = options.signal()
                .map(COLUMNS::matcher)
                .filter(Matcher::matches)
                .map(columns ->
                        new Pair(1, Integer.parseInt(columns.group(1)) - 1, Integer.parseInt(columns.group(2)) - 1));
        for (String line = input.readLine();
                line != null && input.lineNumber() <= MAX_TITLE_LINES + 1;
                line = input.readLine()) {
            for (Separator separator : Separator.values()) {
                List<String> cells = separator.allCells(line);
                Map<String, Pair> pairs =
                        numbered.map(pair -> Map.of("", pair)).orElse(pairs(titleLines.cells(separator)));
                if (pairs.values().stream()
                        .anyMatch(pair -> Stream.of(pair.i(), pair.q())
                                .allMatch(n -> n < cells.size() && Cell.isNumber(cells.get(n))))) {
                    boolean wide = numbered.isPresent()
                            || pairs.size() > 1
                            || !keys.isEmpty()
                            || separator.numbers(line) == null
                            || hasEmptyColumn(separator, line);
                    if (!wide) {
                        return Optional.empty();
                    }
                    Pair pair = numbered.orElseGet(() -> SignalSelector.among(pairs, file, options));
                    return Optional.of(signal(pair, separator, line, input, options));
                }
            }
            Matcher key = CHANNEL_KEY.matcher(line);
            if (key.matches()) {
                keys.put(key.group(2) + key.group(1), key.group(3));
            }
            saysPolar |= line.startsWith("Format;polar");
            titleLines.add(line, input.place());
        }
        return Optional.empty();
    }

    private static Map<String, Pair> pairs(List<String> titles) {
        int[] i = IqColumns.titledI(titles);
        int[] q = IqColumns.titledQ(titles);
        Map<String, Pair> pairs = new LinkedHashMap<>();
        for (int n = 0; i.length == q.length && n < i.length; n++) {
            String title = titles.get(i[n]);
            String name = title.replaceFirst("[_ ]I( \\(.*\\))?$", "");
            // The Q of the same name, wherever it stands.
            int own = IntStream.of(q)
                    .filter(column -> Collections.frequency(titles, title) == 1
                            && stem(titles.get(column)).equals(stem(title)))
                    .findFirst()
                    .orElse(q[n]);
            pairs.put(pairs.containsKey(name) ? Integer.toString(n + 1) : name, new Pair(n + 1, i[n], own));
        }
        return pairs;
    }

    /** Such as one for remarks. The plain reader drops empty cells, and so could not match the titles to the numbers. */
    private boolean hasEmptyColumn(Separator separator, String row) {
        List<String> cells = separator.allCells(row);
        List<String> titles = titleLines.cells(separator);
        return IntStream.range(0, Math.min(cells.size(), titles.size()))
                .anyMatch(n -> cells.get(n).isEmpty() && !titles.get(n).isEmpty());
    }

    private static String stem(String title) {
        return title.replaceAll("(?i)(?<![a-z])(i|q|re|im|real|imag)(?![a-z])", "");
    }

    /** {@code input} is just after the first row. */
    private Signal signal(Pair pair, Separator separator, String firstRow, TextInput input, LoadOptions options)
            throws IOException {
        long firstLine = input.lineNumber();
        List<String> titles = titleLines.cells(separator);
        OptionalInt timeAt = TimeColumn.find(titles, pair.i(), pair.q());
        Optional<TimeColumn> time = timeAt.isEmpty()
                ? Optional.empty()
                : Optional.of(new TimeColumn(
                        timeAt.getAsInt(),
                        titles.get(timeAt.getAsInt()),
                        firstValues(timeAt.getAsInt(), separator, firstRow, input)));
        OptionalDouble announced = number("Samples" + pair.channel());
        ComposedSignal signal = ComposedSignal.of(
                        Signal.Coding.UNDECLARED,
                        () -> new Pass(
                                TextInput.open(file, TextFormat.MAX_LINE_LENGTH),
                                pair,
                                separator,
                                firstLine,
                                announced,
                                time))
                .at(number("Clock" + pair.channel()), number("CenterFrequency" + pair.channel()));
        signal = IqColumns.others(titles, pair.i(), pair.q())
                .filter(note -> options.signal().isEmpty())
                .map(signal::noting)
                .orElse(signal);
        signal = titleLines
                .doubt(separator, separator.cells(firstRow).size())
                .map(signal::noting)
                .orElse(signal);
        ComposedSignal noted = withPolarNote(signal, options);
        return time.map(column -> column.applyTo(noted, options)).orElse(noted);
    }

    private static double[] firstValues(int column, Separator separator, String firstRow, TextInput input)
            throws IOException {
        DoubleStream.Builder values = DoubleStream.builder();
        int rows = 0;
        for (String line = firstRow; line != null && rows < ROWS_SNIFFED; line = input.readLine()) {
            if (!Separator.holdsNothing(line)) {
                values.add(value(separator.allCells(line), column));
                rows++;
            }
        }
        return values.build().toArray();
    }

    private static double value(List<String> cells, int column) {
        double[] value = new double[2];
        return column < cells.size() && Cell.read(cells.get(column), value, 0) == 1 ? value[0] : Double.NaN;
    }

    private ComposedSignal withPolarNote(ComposedSignal signal, LoadOptions options) {
        return saysPolar && !options.polar()
                ? signal.noting(
                        "its header says polar, but its columns are titled I and Q and are taken so; --polar takes them as magnitude and phase")
                : signal;
    }

    private OptionalDouble number(String key) {
        double[] value = new double[2];
        return Cell.read(keys.getOrDefault(key, ""), value, 0) == 1
                ? OptionalDouble.of(value[0])
                : OptionalDouble.empty();
    }

    private static final class Pass implements Signal.Samples {
        private final TextInput input;
        private final Pair pair;
        private final Separator separator;
        private final long firstLine;
        private final OptionalDouble announced;
        private final double[] value = new double[2];
        private final DoubleConsumer times;
        private final int timeColumn;
        private long samples;
        private boolean ended;

        Pass(
                TextInput input,
                Pair pair,
                Separator separator,
                long firstLine,
                OptionalDouble announced,
                Optional<TimeColumn> time) {
            times = time.map(column -> column.follow(input)).orElse(value -> {});
            timeColumn = time.map(column -> column.column).orElse(-1);
            this.input = input;
            this.pair = pair;
            this.separator = separator;
            this.firstLine = firstLine;
            this.announced = announced;
        }

        @Override
        public int read(double[] iq) throws IOException {
            int count = 0;
            while (2 * count + 1 < iq.length) {
                String line = input.readLine();
                if (line == null) {
                    if (announced.orElse((double) samples) != (double) samples) {
                        throw new BadInputException(input.place() + " is the last, after " + samples + " of the "
                                + (long) announced.orElseThrow() + " samples announced. Copy it again.");
                    }
                    break;
                }
                count += input.lineNumber() >= firstLine && !Separator.holdsNothing(line) && take(line, iq, 2 * count)
                        ? 1
                        : 0;
            }
            return count;
        }

        private boolean take(String line, double[] iq, int at) {
            List<String> cells = separator.allCells(line);
            List<String> own = Stream.of(pair.i(), pair.q())
                    .map(n -> n < cells.size() ? cells.get(n) : "")
                    .toList();
            // A shorter channel leaves its cells empty, from its end on.
            if (own.equals(List.of("", ""))) {
                ended = true;
                return false;
            }
            for (int n = 0; n < 2; n++) {
                if (ended || Cell.read(own.get(n), value, 0) != 1) {
                    throw TextSignal.notARow(input.place(), line);
                }
                iq[at + n] = value[0];
            }
            if (timeColumn >= 0) {
                times.accept(value(cells, timeColumn));
            }
            samples++;
            return true;
        }

        @Override
        public void close() throws IOException {
            input.close();
        }
    }
}
