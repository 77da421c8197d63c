package io.sigdock.waveform.text;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.TextInput;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.SegmentSelector;
import io.sigdock.waveform.dsp.SignalSelector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out a text file's layout from its first lines. Where they could mean two things, it refuses to guess. */
final class TextLayoutDetector {
    private static final int MAX_TITLE_LINES = 1000;
    private static final int ROWS_SNIFFED = 1000;
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d?[.,]\\d{3}");
    private static final Pattern SPLIT_DECIMAL = Pattern.compile("\\s*(-0,\\d+|-?\\d,0\\d+)\\s*");

    private final Path file;
    private final TextInput input;
    private final LoadOptions options;
    private final SegmentSelector column;
    private final HeaderKeys keys = new HeaderKeys();
    private final TitleLines titleLines = new TitleLines();

    TextLayoutDetector(Path file, TextInput input, LoadOptions options) {
        this.options = options;
        column = SegmentSelector.of("column", options);
        this.file = file;
        this.input = input;
    }

    Signal sniff() throws IOException {
        for (String line = input.readLine();
                line != null && input.lineNumber() <= MAX_TITLE_LINES + 1;
                line = input.readLine()) {
            Optional<Separator> separator = separatorOf(line);
            if (separator.isPresent()) {
                return fromFirstRow(line, separator.get());
            }
            keys.read(line);
            titleLines.add(line, input.place());
        }
        throw new BadInputException(
                file + " holds no samples"
                        + (input.lineNumber() > MAX_TITLE_LINES ? " in its first " + MAX_TITLE_LINES + " lines" : "")
                        + ". I/Q text has lines of numbers alone, I then Q. Pick two columns, as in --signal 2,3, or use --format.");
    }

    private Optional<Separator> separatorOf(String line) {
        // The second is the title that pandas gives to columns without names.
        if (Separator.holdsNothing(line) || line.matches("[,;\t]0[,;\t]1")) {
            return Optional.empty();
        }
        boolean oneIsEnough =
                options.quadratureFile().isPresent() || column.number().orElse(0) == 1 || TektronixIq.describes(keys);
        if (oneIsEnough && width(Separator.BLANK.numbers(line)) == 1) {
            return Optional.of(Separator.BLANK);
        }
        Optional<Separator> found = Stream.of(Separator.values())
                .filter(each -> width(each.numbers(line)) > 1)
                .findFirst();
        if (found.isEmpty() && width(Separator.BLANK.numbers(line)) == 1) {
            throw new BadInputException(
                    input.place()
                            + " has one number, where I and Q are needed. Give the Q file with --q, take a real signal with --signal column1, or begin the line with # if it is a title.");
        }
        return found;
    }

    private static int width(double @Nullable [] numbers) {
        return numbers == null ? 0 : numbers.length;
    }

    private Signal fromFirstRow(String first, Separator separator) throws IOException {
        long firstLine = input.lineNumber();
        int width = width(separator.numbers(first));
        int cells = separator.cells(first).size();
        titleLines.requireNoBrokenRow(separator, cells);
        List<String> lines = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        for (String line = first; line != null && rows.size() < ROWS_SNIFFED; line = input.readLine()) {
            if (!Separator.holdsNothing(line)) {
                lines.add(line);
                rows.add(row(line, separator, width));
            }
        }
        Optional<String> thousands = checkCommas(lines, separator);
        if (keys.text("Format").equalsIgnoreCase("polar") && !options.polar()) {
            throw IqColumns.polar(file);
        }
        List<String> titles = titleLines.titles(width);
        IqColumns columns = columns(separator, first, titles, rows);
        Optional<TimeColumn> time = time(columns, titles, rows);
        ComposedSignal signal = new ComposedSignal(
                Signal.Coding.UNDECLARED,
                new TextSignal(file, firstLine, separator, columns, time),
                ComposedSignal.hertz(keys.number("XDelta").stream()
                                .map(period -> 1 / period)
                                .findFirst())
                        .filter(Signal.SAMPLE_RATES::contains),
                keys.number("InputCenter").stream().mapToObj(Frequency::hz).findFirst(),
                Optional.empty(),
                Stream.of(columns.notes().stream(), thousands.stream(), titleLines.doubt(separator, cells).stream())
                        .flatMap(notes -> notes)
                        .toList());
        Signal timed = time.map(found -> found.applyTo(signal, options)).orElse(signal);
        return TektronixIq.describes(keys) && columns.q() < 0 ? TektronixIq.signal(file, timed, keys) : timed;
    }

    private double[] row(String line, Separator separator, int width) {
        try {
            return TextSignal.row(input, line, separator, width);
        } catch (BadInputException e) {
            // Channels side by side may differ in length.
            throw width < 4
                    ? e
                    : new BadInputException(
                            e.getMessage() + " To read two of its columns, pick them, as in --signal 1,2.", e);
        }
    }

    private IqColumns columns(Separator separator, String first, List<String> titles, List<double[]> rows) {
        List<String> cells = separator.cells(first);
        int width = rows.get(0).length;
        OptionalInt asked = column.index(cells.size(), file);
        if (asked.isPresent()) {
            return IqColumns.ofCell(cells, asked.getAsInt());
        }
        if (width == 1) {
            return IqColumns.of(1, 0, -1);
        }
        if (options.polar()) {
            return IqColumns.choosePolar(file, titles, rows);
        }
        if (TektronixIq.describes(keys) && IqColumns.titledI(titles).length == 0 && IqColumns.firstCountsUp(rows)) {
            if (width > 2) {
                throw new BadInputException(file + " is a Tektronix I/Q export with " + width
                        + " columns. Choose one channel, as in --signal column2.");
            }
            return IqColumns.of(width, 1, -1);
        }
        IqColumns columns = IqColumns.choose(file, titles, rows);
        return columns.notes().isEmpty() && hasOtherTitles(separator, titles)
                ? columns.noting("the columns " + SignalSelector.listed(List.of(String.join(" and ", titles)))
                        + " are taken as I and Q; --signal column1 takes one alone")
                : columns;
    }

    /** True if two columns have titles, and not those of I and Q. */
    private boolean hasOtherTitles(Separator separator, List<String> titles) {
        return titles.size() == 2
                && IqColumns.titledI(titles).length + IqColumns.titledQ(titles).length < 2
                && titles.stream().noneMatch(Cell::isNumber)
                && titleLines.endInColumns(separator);
    }

    private static Optional<TimeColumn> time(IqColumns columns, List<String> titles, List<double[]> rows) {
        int column = TimeColumn.find(titles, columns.i(), columns.q())
                .orElse(columns.hasAxis() && IqColumns.firstCountsUp(rows) ? 0 : -1);
        return column < 0
                ? Optional.empty()
                : Optional.of(new TimeColumn(
                        column,
                        titles.isEmpty() ? "" : titles.get(column),
                        rows.stream().mapToDouble(row -> row[column]).toArray()));
    }

    /** Refuses commas that could mean two things, or returns a warning where one meaning is the likelier. */
    private Optional<String> checkCommas(List<String> lines, Separator separator) {
        if (separator == Separator.COMMA
                && lines.stream().anyMatch(line -> SPLIT_DECIMAL.matcher(line).matches())) {
            throw new BadInputException(file
                    + " seems to be one column with decimal commas. Save I and Q side by side, parted by semicolons.");
        }
        List<String> cells =
                lines.stream().flatMap(line -> separator.cells(line).stream()).toList();
        Optional<String> grouped =
                cells.stream().filter(cell -> GROUPED.matcher(cell).matches()).findFirst();
        // 12,345 beside 678: either a fraction beside a far larger number, or counts with a thousands separator.
        boolean mayBeCounts = grouped.isPresent()
                && cells.stream().allMatch(cell -> GROUPED.matcher(cell).matches() || cell.matches("[+-]?\\d{1,3}"));
        if (mayBeCounts && cells.stream().anyMatch(cell -> cell.matches("-\\d{3}"))) {
            throw new BadInputException(
                    file + " has " + grouped.get()
                            + " among whole numbers, which may be a fraction or thousands. Save it without thousands separators.");
        }
        return cells.stream()
                .filter(cell -> mayBeCounts && GROUPED.matcher(cell).matches() && !cell.matches("[+-]?1[.,].*"))
                .findFirst()
                .map(cell -> "WARNING: " + cell + " in " + file
                        + " is taken as a fraction. If it is thousands, save the file without thousands separators");
    }
}
