package io.sigdock.waveform.data;

import io.sigdock.api.BadInputException;
import io.sigdock.support.Numerals;
import io.sigdock.support.Sheet;
import io.sigdock.support.Words;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Columns of numbers below their titles, parted as a spreadsheet does it or by blanks. */
record NumberTable(Path file, List<Sheet.Row> titles, List<Sheet.Row> rows, Numerals numerals) {
    private static final Pattern NO_NUMBER = Pattern.compile("(?i)[-+]?(nan|inf|infinity)|n/a|#.*");

    /** {@code rewrite} may turn a cell into several numbers, with blanks between them. */
    static NumberTable read(Path file, UnaryOperator<String> rewrite) throws IOException {
        Sheet sheet = Sheet.read(file);
        List<Sheet.Row> all = sheet.rows().stream()
                .filter(row -> !row.cell(0).matches("(?i)(BEGIN|END)\\b.*"))
                .map(row -> new Sheet.Row(row.number(), cells(row, rewrite)))
                .toList();
        List<Sheet.Row> above =
                all.stream().takeWhile(row -> !Numerals.isNumber(row.cell(0))).toList();
        List<Sheet.Row> rows = all.subList(above.size(), all.size());
        if (rows.isEmpty()) {
            throw new BadInputException(file + " holds no rows of numbers. Check that it is the right file.");
        }
        if (!above.isEmpty()
                && isDamaged(above.get(above.size() - 1), rows.get(0).cells().size())) {
            throw new BadInputException(
                    file + " row " + above.get(above.size() - 1).number()
                            + " is neither a title nor all numbers. Mend it, or begin it with '# ' if it is a remark.");
        }
        NumberTable table = new NumberTable(
                file,
                above.stream()
                        .filter(row -> row.cells().size() >= rows.get(0).cells().size())
                        .toList(),
                rows,
                Numerals.of(
                        sheet.separator(),
                        rows.stream().flatMap(row -> row.cells().stream()).toList()));
        for (Sheet.Row row : rows) {
            if (row.cells().size() != table.width()) {
                throw new BadInputException(file + " row " + row.number() + " has "
                        + row.cells().size() + " cells, but the first has " + table.width() + ". Correct it.");
            }
        }
        return table;
    }

    /** Taken for a title, such a row would be left out without a word. */
    private static boolean isDamaged(Sheet.Row row, int width) {
        return row.cells().size() == width
                && (width == 1
                        ? NO_NUMBER.matcher(row.cell(0)).matches()
                        : row.cells().stream().skip(1).allMatch(Numerals::isNumber));
    }

    private static List<String> cells(Sheet.Row row, UnaryOperator<String> rewrite) {
        List<String> cells = row.cells().stream()
                .map(rewrite)
                .flatMap(cell ->
                        cell.matches("[-+\\d.,eE ]+") ? Stream.of(cell.strip().split(" +")) : Stream.of(cell))
                .toList();
        return cells.subList(
                0,
                IntStream.range(0, cells.size())
                                .filter(n -> !cells.get(n).isEmpty())
                                .max()
                                .orElse(0)
                        + 1);
    }

    NumberTable select(List<Integer> columns) {
        if (columns.equals(IntStream.range(0, width()).boxed().toList())) {
            return this;
        }
        UnaryOperator<Sheet.Row> pick = row ->
                new Sheet.Row(row.number(), columns.stream().map(row::cell).toList());
        return new NumberTable(
                file,
                titles.stream().map(pick).toList(),
                rows.stream().map(pick).toList(),
                numerals);
    }

    int width() {
        return rows.get(0).cells().size();
    }

    String title(int column) {
        return titles.stream()
                .map(row -> row.cell(column))
                .collect(Collectors.joining(" "))
                .strip();
    }

    <T> List<T> column(int index, String usualUnit, Function<String, T> parser) {
        return rows.stream()
                .map(row -> {
                    try {
                        return parser.apply(numerals.plain(row.cell(index), usualUnit));
                    } catch (BadInputException e) {
                        throw new BadInputException(
                                file + " row " + row.number() + ", column " + (index + 1) + ": " + e.getMessage(), e);
                    }
                })
                .toList();
    }

    /** A number without a unit. */
    static double plain(String text) {
        try {
            double value = new BigDecimal(text.strip().replace('\u2212', '-')).doubleValue();
            if (Math.abs(value) < 1e30) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw new BadInputException(Words.excerpt(text) + " is not a plain number.", e);
        }
        throw new BadInputException(Words.excerpt(text) + " is too large.");
    }
}
