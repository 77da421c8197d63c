package io.sigdock.support.table;

import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import io.sigdock.support.NumberNormalizer;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One table: its rows of points, their titles, and the text above them. Columns count from 0, and in messages from 1. */
public final class TableBlock {
    private static final ColumnTitle UNTITLED = new ColumnTitle("");
    private static final Pattern STATED_UNIT = Pattern.compile(
            "(?i)(?:[\\s:=,_]++|\\b(?:values?|are|is|units?|in)\\b)*+[(\\[]?+(-?[\\p{L}%/]++)(?![\\s:=,]*+\\d)");
    private static final Pattern UNITS_LINE = Pattern.compile("(?i)(x[- _]?(axis )?)?units?\\b");
    private static final int MAX_LISTED = 8;

    private final String name;
    private final char separator;
    private final int number;
    private final List<TableRow> preamble;
    private final List<ColumnTitle> titles;
    private final List<TableRow> rows;
    private final NumberNormalizer numberNormalizer;
    private final BitSet filled = new BitSet();
    private final BitSet numeric = new BitSet();

    TableBlock(CellGrid grid, int number, TableHeader header, List<TableRow> rows) {
        name = grid.name();
        separator = grid.separator();
        this.number = number;
        preamble = header.preamble();
        titles = header.titles().stream().map(ColumnTitle::new).toList();
        this.rows = rows;
        numberNormalizer = NumberNormalizer.of(
                separator, rows.stream().flatMap(row -> row.cells().stream()).toList());
        for (TableRow row : rows) {
            for (int column = 0; column < row.cells().size(); column++) {
                filled.set(column, filled.get(column) || !row.cell(column).isEmpty());
                numeric.set(column, numeric.get(column) || NumberNormalizer.isNumber(row.cell(column)));
            }
        }
    }

    /** The file, and the sheet if it is a workbook. */
    public String name() {
        return name;
    }

    /** Its place among the file's tables, from 1. */
    public int number() {
        return number;
    }

    public List<TableRow> rows() {
        return rows;
    }

    /** The comments, headings and settings above the titles. */
    public List<String> preamble() {
        return preamble.stream()
                .map(row -> separator == ' ' ? String.join(" ", row.cells()) : row.text())
                .toList();
    }

    public boolean isCommaSeparated() {
        return separator == ',';
    }

    public boolean hasTitles() {
        return !titles.isEmpty();
    }

    public ColumnTitle title(int column) {
        return column < titles.size() ? titles.get(column) : UNTITLED;
    }

    /** The columns that hold anything below their titles. */
    public List<Integer> columns() {
        return filled.stream().boxed().toList();
    }

    /** The same, and those that have only a title. */
    public int width() {
        return Math.max(titles.size(), filled.length());
    }

    public boolean hasNumbers(int column) {
        return numeric.get(column);
    }

    /** The unit that the column's first cell is written with. */
    public ColumnTitle cellUnit(int column) {
        return new ColumnTitle(NumberNormalizer.unit(rows.get(0).cell(column)));
    }

    /** Whether a column counts the rows, by its title or else by its values. */
    public boolean isIndex(int column) {
        if (!title(column).text().isEmpty()) {
            return title(column).isIndex();
        }
        int first = rows.get(0).cell(column).equals("0") ? 0 : 1;
        return (hasTitles() || rows.size() > 2)
                && IntStream.range(0, rows.size())
                        .allMatch(n -> rows.get(n).cell(column).equals(Integer.toString(first + n)));
    }

    /** The unit that a line above the table gives a quantity, as in "FREQ UNIT Hz", "levels in dBm" or "Units: MHz". */
    public Optional<ColumnTitle> statedUnit(Pattern quantity, Pattern units) {
        Pattern named = ColumnTitle.words(
                "(?<![\\p{L}])(?<!start.|stop.|center.)(" + quantity.pattern().replace("\\w", "[a-z]") + ")(?!\\p{L})");
        return preamble().stream()
                .map(ColumnTitle::new)
                .flatMap(line -> {
                    Matcher word = named.matcher(line.text());
                    Matcher unit = STATED_UNIT.matcher(line.text());
                    if (word.find()
                            && unit.region(word.end(), line.text().length()).lookingAt()
                            && ColumnTitle.isUnit(unit.group(1))) {
                        return Stream.of(unit.group(1));
                    }
                    return UNITS_LINE.matcher(line.text()).lookingAt()
                            ? Stream.of(line.text().split("[\\s,;:=]+"))
                                    .filter(each -> new ColumnTitle(each).has(units))
                            : Stream.<String>empty();
                })
                .reduce((earlier, later) -> later)
                .map(ColumnTitle::new);
    }

    /** The columns that a user's choice means: by number, else by whole title, else by a part of the title. */
    public List<Integer> matching(String choice) {
        String wanted = choice.strip().toLowerCase(Locale.ROOT);
        Function<Integer, String> lower = column -> title(column).text().toLowerCase(Locale.ROOT);
        return Stream.<IntPredicate>of(
                        column -> wanted.equals(Integer.toString(column + 1)),
                        column -> wanted.equals(lower.apply(column)),
                        column -> !wanted.matches("\\d*") && lower.apply(column).contains(wanted))
                .map(test -> IntStream.range(0, width()).filter(test).boxed().toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The one column that a user's choice means. */
    public int chosen(String choice) {
        List<Integer> found = matching(choice);
        if (found.size() != 1) {
            throw new BadInputException(name + (found.isEmpty() ? " has no column " : " has several columns like ")
                    + MessageText.excerpt(choice) + ". Give --column the number of one of these: "
                    + describe(found.isEmpty() ? columns() : found) + ".");
        }
        return found.get(0);
    }

    /** Refuses a row whose cells may have moved: one that a decimal comma splits, or that lacks a cell. */
    public void requireAlignedRows() {
        TableRow first = rows.get(0);
        int width = hasTitles() ? titles.size() : first.width();
        int lastNumber = IntStream.range(0, first.width())
                .filter(column -> NumberNormalizer.isNumber(first.cell(column)))
                .max()
                .orElse(0);
        for (TableRow row : rows) {
            if (NumberNormalizer.isNumber(row.cell(width))
                    && (!hasTitles()
                            || (isCommaSeparated() && !row.cell(width - 1).contains(".")))) {
                throw mistake(
                        row,
                        width,
                        (hasTitles() ? "it has no title." : "the first row has no such cell.")
                                + (isCommaSeparated()
                                        ? " With decimal commas, separate the cells by semicolons."
                                        : " Make the rows alike."));
            }
            if (separator != CellGrid.WORKSHEET && row.cells().size() <= lastNumber && row.numbers() > 1) {
                throw mistake(row, row.cells().size(), "the row ends here, but the first row is longer. Fill it in.");
            }
        }
    }

    /** Every cell of a column. {@code usualUnit} is for the cells that have none. */
    public <T> List<T> values(int column, String usualUnit, Function<String, T> parser) {
        return rows.stream()
                .map(row -> {
                    try {
                        return parser.apply(numberNormalizer.plain(row.cell(column), usualUnit));
                    } catch (BadInputException e) {
                        throw mistake(row, column, MessageText.reason(e) + remedy(row, column));
                    }
                })
                .toList();
    }

    private static String remedy(TableRow row, int column) {
        if (row.cell(column).startsWith("#UNCALCULATED")) {
            return " The formula has no stored result. Open the workbook in a spreadsheet program, calculate it and save it.";
        }
        return NumberNormalizer.isNumber(row.cell(column)) || row.cell(column).isEmpty()
                ? ""
                : " Correct it, or begin the row with '# ' to leave it out.";
    }

    public BadInputException mistake(TableRow row, int column, String problem) {
        return new BadInputException(name + " row " + row.number() + ", " + describe(column) + ": " + problem);
    }

    /** A mistake in a whole column, or in its title. */
    public BadInputException mistake(int column, String problem) {
        return new BadInputException(name + ", " + describe(column) + ": " + problem);
    }

    public String describe(int column) {
        String title = title(column).text();
        return "column " + (column + 1) + (title.isEmpty() ? "" : " (" + MessageText.excerpt(title) + ")");
    }

    public String describe(List<Integer> columns) {
        return listed(columns.stream().map(this::describe).toList());
    }

    /** Such as {@code block 2 (rows 30 to 230)}. */
    public String place() {
        return "block " + number + " (rows " + rows.get(0).number() + " to "
                + rows.get(rows.size() - 1).number() + ")";
    }

    /** Lists the first few, and counts the rest. */
    public static String listed(List<String> items) {
        return items.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                + (items.size() > MAX_LISTED ? " and " + MessageText.count(items.size() - MAX_LISTED) + " more" : "");
    }
}
