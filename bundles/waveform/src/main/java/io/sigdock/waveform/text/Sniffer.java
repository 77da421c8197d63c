package io.sigdock.waveform.text;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.TextInput;
import io.sigdock.support.Words;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out a text file's layout from its first lines. Where they could mean two things, it refuses to guess. */
final class Sniffer {
    private static final int MAX_TITLE_LINES = 1000;
    private static final int ROWS_SNIFFED = 1000;
    private static final Pattern KEY = Pattern.compile(
            "\"?(XDelta|InputCenter|Format)\"?\\s*[\\t,;]\\s*\"?([^\";\\t]*?)[\",;\\s]*", Pattern.CASE_INSENSITIVE);
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d?[.,]\\d{3}");
    private static final Pattern SPLIT_DECIMAL = Pattern.compile("\\s*(-0,\\d+|-?\\d,0\\d+)\\s*");

    private static final Pattern DAMAGED_NUMBER =
            Pattern.compile("[-+#].*|.*\\p{Nd}[.,\\uff0e]\\p{Nd}.*|\\p{Nd}+|n/?a|null|none", Pattern.CASE_INSENSITIVE);

    private final Path file;
    private final TextInput input;
    private final LoadOptions options;
    private final Map<String, String> keys = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, String> titlePlaces = new LinkedHashMap<>();
    private String lastTitle = "";

    Sniffer(Path file, TextInput input, LoadOptions options) {
        this.options = options;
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
            title(line);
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
        if (options.quadratureFile().isPresent() && width(Separator.BLANK.numbers(line)) == 1) {
            return Optional.of(Separator.BLANK);
        }
        Optional<Separator> found = Stream.of(Separator.values())
                .filter(each -> width(each.numbers(line)) > 1)
                .findFirst();
        if (found.isEmpty() && width(Separator.BLANK.numbers(line)) == 1) {
            throw new BadInputException(
                    input.place()
                            + " has one number, where I and Q are needed. Give the Q file with --q, or begin the line with # if it is a title.");
        }
        return found;
    }

    private static int width(double @Nullable [] numbers) {
        return numbers == null ? 0 : numbers.length;
    }

    private void title(String line) {
        Matcher key = KEY.matcher(line.strip());
        if (key.matches()) {
            keys.put(key.group(1), key.group(2));
        }
        if (!Separator.holdsNothing(line)) {
            titlePlaces.putIfAbsent(line, input.place());
        }
        if (line.chars().anyMatch(Character::isLetter)) {
            lastTitle = line;
        }
    }

    private Signal fromFirstRow(String first, Separator separator) throws IOException {
        long firstLine = input.lineNumber();
        int width = width(separator.numbers(first));
        requireNoBrokenRowAmongTitles(separator, separator.cells(first).size());
        List<String> lines = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        for (String line = first; line != null && rows.size() < ROWS_SNIFFED; line = input.readLine()) {
            if (!Separator.holdsNothing(line)) {
                lines.add(line);
                rows.add(TextSignal.row(input, line, separator, width));
            }
        }
        requireClearCommas(lines, separator);
        if (keys.getOrDefault("Format", "").equalsIgnoreCase("polar") && !options.polar()) {
            throw Columns.polar(file);
        }
        Columns columns = width == 1
                ? new Columns(1, 0, -1, List.of())
                : Columns.choose(file, options.polar() ? "" : lastTitle, rows);
        Optional<Frequency> rate = number("XDelta")
                .filter(period -> period > 0)
                .map(period -> 1 / period)
                .filter(hertz -> hertz < 1e13 && hertz > 1e-4)
                .map(hertz -> new Frequency(new BigDecimal(hertz, new MathContext(12))))
                .filter(Signal.SAMPLE_RATES::contains);
        String axis = columns.i() == 0 || columns.q() == 0
                ? ""
                : Columns.titles(lastTitle, width).stream().findFirst().orElse("");
        Optional<Frequency> timed =
                rate.isPresent() || options.sampleRate().isPresent() ? Optional.empty() : TimeColumn.rate(axis, rows);
        return new TextSignal(
                file,
                firstLine,
                separator,
                timed.map(found -> columns.noting(
                                "the sample rate of " + found + " is taken from the column " + Words.excerpt(axis)))
                        .orElse(columns),
                rate.or(() -> timed),
                number("InputCenter").map(Frequency::hz));
    }

    private void requireNoBrokenRowAmongTitles(Separator separator, int cellsInRow) {
        titlePlaces.forEach((line, place) -> {
            List<String> cells = separator.cells(line);
            boolean damagedNumber = cells.size() == cellsInRow
                    && DAMAGED_NUMBER.matcher(cells.get(0)).matches()
                    && Cell.isNumber(cells.get(cellsInRow - 1));
            if (damagedNumber || (cells.size() == cellsInRow && Cell.isNumber(cells.get(0)))) {
                throw TextSignal.notARow(place, line);
            }
        });
    }

    private void requireClearCommas(List<String> lines, Separator separator) {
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
        if (grouped.isPresent()
                && cells.stream().allMatch(cell -> GROUPED.matcher(cell).matches() || cell.matches("[+-]?\\d{1,3}"))
                && cells.stream().anyMatch(cell -> cell.matches("-\\d{3}"))) {
            throw new BadInputException(
                    file + " has " + grouped.get()
                            + " among whole numbers, which may be a fraction or thousands. Save it without thousands separators.");
        }
    }

    private Optional<Double> number(String key) {
        double[] value = new double[2];
        return Cell.read(keys.getOrDefault(key, ""), value, 0) == 1 && Double.isFinite(value[0])
                ? Optional.of(value[0])
                : Optional.empty();
    }
}
