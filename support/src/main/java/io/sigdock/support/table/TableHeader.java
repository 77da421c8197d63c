package io.sigdock.support.table;

import io.sigdock.support.NumberNormalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows above a table's first row of numbers, sorted by their use. *
 *
 * @param preamble comments, headings and settings
 * @param titles one for each column, or none
 * @param damaged unreadable rows among the points, which must not be skipped
 */
record TableHeader(List<TableRow> preamble, List<String> titles, List<TableRow> damaged) {
    private static final Pattern MARKER = Pattern.compile("(?i)(BEGIN|END)\\b.*");
    private static final Pattern NO_VALUE =
            Pattern.compile("(?i)[-+]?(nan|inf|infinity)|n[/.]a\\.?|null|#[A-Z][A-Z/0_]*+([!?].*)?");
    private static final Pattern SETTING = Pattern.compile(
            "(?i).*:|.*\\b(units?|format|type|start|stop|span|parameter)|values|(number of )?points|count");
    private static final Pattern TITLES_KEY = Pattern.compile("^(DATA\\s+|(?i:columns?|format)\\s*[:=]\\s*)");
    private static final int MAX_WORDS_IN_COMMENTED_TITLE = 4;
    private static final Pattern UNIT_WORD = ColumnTitle.words("units?");
    /** "# loss correction" is a heading, though each word could be a title. */
    private static final Pattern HEADING_WORD = ColumnTitle.words("loss|gain|corr\\w*|atten\\w*|magnitude|log");

    private static final Pattern LIST_TITLE = ColumnTitle.words("freq\\w*|[kmg]?hz|power|level|dbm");
    private static final int MAX_ROWS_BELOW_TITLES = 30;
    private static final int MAX_ROWS = 1000;

    /** Keysight analyzers put BEGIN and END around each table. */
    static boolean isMarker(TableRow row) {
        return !row.comment() && MARKER.matcher(row.cell(0)).matches() && row.numbers() == 0;
    }

    static boolean looksLikePoint(TableRow row) {
        String first = row.filled().get(0);
        return !row.comment()
                && (NumberNormalizer.isNumber(first) || NO_VALUE.matcher(first).matches());
    }

    /** Whether a row can hold the titles of the columns of {@code point}. */
    static boolean canBeTitles(TableRow row, TableRow point) {
        return !row.comment()
                && !isMarker(row)
                && row.numbers() == 0
                && !looksLikePoint(row)
                && row.filled().size() >= Math.min(2, numbersAndText(point))
                && !(row.filled().size() == 2 && isSetting(row));
    }

    // A single column of numbers may have remarks beside it that have no title.
    private static int numbersAndText(TableRow point) {
        return point.numbers() == 1 && point.filled().size() > 1 && NumberNormalizer.isNumber(point.cell(0))
                ? 1
                : point.filled().size();
    }

    private static boolean isSetting(TableRow row) {
        return row.cell(0).length() < 100
                && SETTING.matcher(row.cell(0)).matches()
                && !row.cell(1).endsWith(":");
    }

    static boolean namesQuantity(List<String> cells) {
        return cells.stream().anyMatch(cell -> !cell.isEmpty() && new ColumnTitle(cell).namesQuantity());
    }

    private static boolean isUnits(TableRow row) {
        return row.filled().stream().allMatch(ColumnTitle::isUnitOrFormat);
    }

    static TableHeader of(List<TableRow> above, TableRow point, char separator) {
        List<TableRow> near = above.subList(Math.max(0, above.size() - MAX_ROWS), above.size());
        List<TableRow> plain =
                near.stream().filter(row -> !row.comment() && !isMarker(row)).toList();
        int first = titleRow(plain, point);
        int end = first + 1;
        while (first >= 0 && end < plain.size() && isUnits(plain.get(end))) {
            end++;
        }
        while (first > 0 && belongsAbove(plain.get(first - 1), plain.get(first), point)) {
            first--;
        }
        List<TableRow> titleRows = first < 0 ? List.of() : plain.subList(first, end);
        List<TableRow> damaged = first < 0
                ? damagedAtEnd(plain, point)
                : plain.subList(end, plain.size()).stream()
                        .filter(row -> row.filled().size() > 1 || point.filled().size() == 1 || looksLikePoint(row))
                        .toList();
        List<TableRow> preamble = new ArrayList<>(near);
        preamble.removeAll(damaged);
        List<String> titles = fitted(joined(titleRows), point, separator);
        if (!titles.isEmpty()) {
            preamble.removeAll(titleRows);
        }
        for (int n = preamble.size() - 1;
                n >= Math.max(0, preamble.size() - MAX_ROWS_BELOW_TITLES) && titles.isEmpty();
                n--) {
            titles = commentedTitles(preamble.get(n), point).orElse(List.of());
            if (!titles.isEmpty()) {
                preamble.remove(n);
            }
        }
        return new TableHeader(preamble, titles, damaged);
    }

    /** The last row that names a quantity, or else the row just above the points if it is all text. Otherwise -1. */
    private static int titleRow(List<TableRow> plain, TableRow point) {
        for (int n = plain.size() - 1; n >= 0; n--) {
            if (canBeTitles(plain.get(n), point) && namesQuantity(plain.get(n).cells())) {
                return n;
            }
        }
        int last = plain.size() - 1;
        boolean adjacent = last >= 0 && plain.get(last).number() + 1 == point.number();
        return adjacent && (canBeTitles(plain.get(last), point) || titlesSplitNumber(plain.get(last), point))
                ? last
                : -1;
    }

    /** Below the one title "Frequency (MHz)", the row 100,5 may be one number with a decimal comma. */
    private static boolean titlesSplitNumber(TableRow row, TableRow point) {
        return row.width() == 1 && point.width() == 2 && new ColumnTitle(row.cell(0)).hasOnly(LIST_TITLE);
    }

    /** A row of units has the names above it, and a row of names may have S-parameters that span them. */
    private static boolean belongsAbove(TableRow upper, TableRow lower, TableRow point) {
        boolean spans = upper.numbers() == 0
                && upper.filled().stream()
                        .anyMatch(cell -> !new ColumnTitle(cell).parameters().isEmpty())
                && (upper.cell(0).isEmpty() || lower.cell(0).isEmpty());
        return spans || (isUnits(lower) && canBeTitles(upper, point));
    }

    /** Without titles, a row with a number just above the points is taken for one of them. */
    private static List<TableRow> damagedAtEnd(List<TableRow> plain, TableRow point) {
        int start = plain.size();
        while (start > 0) {
            TableRow row = plain.get(start - 1);
            if (!looksLikePoint(row) && (row.numbers() == 0 || row.width() != point.width() || isSetting(row))) {
                break;
            }
            start--;
        }
        return plain.subList(start, plain.size());
    }

    private static List<String> joined(List<TableRow> rows) {
        return IntStream.range(0, rows.stream().mapToInt(TableRow::width).max().orElse(0))
                .mapToObj(column -> rows.stream()
                        .map(row -> row.cell(column))
                        .collect(Collectors.joining(" "))
                        .strip())
                .toList();
    }

    /** Between blanks, a title of several words cannot be told from several titles. */
    private static List<String> fitted(List<String> titles, TableRow point, char separator) {
        if (separator != ' ' || titles.isEmpty() || titles.size() == point.width()) {
            return titles;
        }
        boolean oneLongTitle = point.width() == 2
                && titles.size() > 2
                && titles.size() <= MAX_WORDS_IN_COMMENTED_TITLE
                && new ColumnTitle(titles.get(0)).isFrequency();
        return oneLongTitle ? List.of(titles.get(0), String.join(" ", titles.subList(1, titles.size()))) : List.of();
    }

    /** NumPy, gnuplot and the FieldFox write the titles as a comment. */
    private static Optional<List<String>> commentedTitles(TableRow row, TableRow point) {
        if (!row.comment() || row.numbers() > 0 || new ColumnTitle(row.text()).has(UNIT_WORD)) {
            return Optional.empty();
        }
        String line = String.join("\t", row.cells().subList(0, row.width()));
        String text = TITLES_KEY.matcher(line).replaceFirst("").replaceFirst("^(DATA|[Cc]olumns?:)\t", "");
        boolean announced = line.startsWith("DATA");
        return Stream.of('\t', ',', ';', ' ')
                .flatMap(separator ->
                        Stream.of(CsvTable.split(text, separator), CsvTable.split(text.strip(), separator)))
                .filter(cells -> cells.size() == point.width())
                .filter(cells -> announced || areTitles(cells))
                .findFirst();
    }

    private static boolean areTitles(List<String> cells) {
        List<ColumnTitle> titles = cells.stream().map(ColumnTitle::new).toList();
        return titles.stream().allMatch(title -> title.wordCount() <= MAX_WORDS_IN_COMMENTED_TITLE)
                && namesQuantity(cells)
                && (titles.size() == 1 || titles.get(0).parameters().isEmpty())
                && (titles.size() == 1
                        || titles.get(0).isFrequency()
                        || !titles.get(0).has(HEADING_WORD))
                && (titles.stream().allMatch(title -> title.namesQuantity() || title.isIndex())
                        || (cells.size() > 2 && titles.get(0).isFrequency()));
    }
}
