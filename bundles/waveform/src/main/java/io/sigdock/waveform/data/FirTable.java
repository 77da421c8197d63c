package io.sigdock.waveform.data;

import io.sigdock.api.BadInputException;
import io.sigdock.api.data.Fir;
import io.sigdock.api.table.TableOptions;
import io.sigdock.api.table.TableOptions.Role;
import io.sigdock.support.MessageText;
import io.sigdock.support.table.CellGrid;
import io.sigdock.support.table.ColumnTitle;
import io.sigdock.support.table.TableBlock;
import io.sigdock.support.table.TableFiles;
import io.sigdock.support.table.TableRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a filter's taps from a column, from two columns if they are complex, or from one row. */
final class FirTable {
    private static final int MAX_COMPLEX_LENGTH = 150;
    private static final Pattern COMPLEX =
            Pattern.compile("\\(?([-+]?[\\d.,][\\d.,eE+-]*?(?<![eE]))([+-][\\d.,][\\d.,eE+-]*)\\*?[ij]\\)?");
    private static final Pattern SPACED_SIGN = Pattern.compile("\\s*([+-])\\s+");
    private static final Pattern NUMBERS = Pattern.compile("[-+\\d.,eE ]+");
    private static final Pattern BRACKET = Pattern.compile("^[\\[{] *(?=[-+\\d.(])|(?<=[\\d.ij)]) *[\\]}];?$");
    private static final Pattern REAL = ColumnTitle.words("re|real|i|inphase");
    private static final Pattern IMAGINARY = ColumnTitle.words("im|imag|imaginary|q|quadrature");
    private static final Pattern AXIS = ColumnTitle.words("t|time|delay|sample|number|index");
    private static final Pattern NOT_TAPS = ColumnTitle.words("db|deg|rad|phase|[kmg]?hz|freq\\w*|denominator|den");

    private final TableBlock block;
    private final TableOptions options;

    private FirTable(TableBlock block, TableOptions options) {
        this.block = block;
        this.options = options;
    }

    static Fir read(CellGrid grid, int ratio, TableOptions options) {
        TableFiles.requireRoles(options, "A filter", Role.REAL, Role.IMAGINARY);
        List<TableRow> rows =
                grid.rows().stream().flatMap(FirTable::withPlainNumbers).toList();
        TableBlock block = TableFiles.block(new CellGrid(grid.name(), grid.separator(), rows), options);
        // One row is usually a row of real taps, but not if it was written like 1+2i.
        boolean oneComplexTap =
                grid.rows().size() == 1 && complex(grid.rows().get(0).cell(0)).isPresent();
        return new FirTable(block, oneComplexTap ? options.withColumn(Role.IMAGINARY, "2") : options).filter(ratio);
    }

    /** Splits {@code 1+2i} into two cells. A row of several such numbers becomes a row for each. */
    private static Stream<TableRow> withPlainNumbers(TableRow row) {
        if (row.comment()) {
            return Stream.of(row);
        }
        List<List<String>> parts = row.cells().stream().map(FirTable::parts).toList();
        List<String> filled = row.filled();
        if (filled.size() > 1 && filled.stream().allMatch(cell -> complex(cell).isPresent())) {
            return filled.stream().map(cell -> new TableRow(row.number(), parts(cell), false));
        }
        return Stream.of(new TableRow(
                        row.number(), parts.stream().flatMap(List::stream).toList(), false))
                .filter(each -> each.width() > 0);
    }

    private static List<String> parts(String cell) {
        String bare = BRACKET.matcher(cell).replaceAll("");
        return complex(cell)
                .orElseGet(() -> NUMBERS.matcher(bare).matches() ? List.of(bare.split(" +")) : List.of(bare));
    }

    private static Optional<List<String>> complex(String cell) {
        if (cell.length() > MAX_COMPLEX_LENGTH) {
            return Optional.empty();
        }
        Matcher parts = COMPLEX.matcher(
                SPACED_SIGN.matcher(BRACKET.matcher(cell).replaceAll("")).replaceAll("$1"));
        return parts.matches() ? Optional.of(List.of(parts.group(1), parts.group(2))) : Optional.empty();
    }

    private Fir filter(int ratio) {
        List<Integer> numeric =
                block.columns().stream().filter(block::hasNumbers).toList();
        Optional<Integer> real = options.column(Role.REAL).map(block::chosen);
        Optional<Integer> imaginary =
                options.column(Role.IMAGINARY).map(block::chosen).or(() -> titled(numeric, IMAGINARY));
        if (block.rows().size() == 1 && real.isEmpty() && imaginary.isEmpty()) {
            return new Fir(
                    block.columns().stream().map(column -> taps(column).get(0)).toList(), List.of(), ratio);
        }
        List<Integer> used = new ArrayList<>();
        if (real.isPresent()) {
            used.add(real.get());
            options.column(Role.IMAGINARY).map(block::chosen).ifPresent(used::add);
        } else {
            used.addAll(find(numeric, imaginary));
        }
        if (block.width() > 1 && block.title(1).text().isEmpty() && block.hasTitles()) {
            requireNoDecimalCommas(used);
        } else {
            block.requireAlignedRows();
            requireNoDecimalCommas(real.isPresent() || block.hasTitles() ? List.of() : used);
        }
        Fir filter = new Fir(taps(used.get(0)), used.size() > 1 ? taps(used.get(1)) : List.of(), ratio);
        List<Integer> others = block.columns().stream()
                .filter(column -> !used.contains(column))
                .toList();
        if (!others.isEmpty()) {
            options.listener()
                    .note(block.name() + ": the taps are " + block.describe(used) + "; left out: "
                            + block.describe(others));
        } else if (block.hasTitles() && block.title(used.get(0)).text().matches(".*\\d.*")) {
            options.listener()
                    .note(block.name() + ": "
                            + MessageText.excerpt(block.title(used.get(0)).text())
                            + " is taken for a title, and no tap");
        }
        return filter;
    }

    private Optional<Integer> titled(List<Integer> columns, Pattern word) {
        List<Integer> found =
                columns.stream().filter(column -> block.title(column).has(word)).toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** The column of the taps, and that of their imaginary parts if there is one. */
    private List<Integer> find(List<Integer> numeric, Optional<Integer> imaginary) {
        List<Integer> columns = new ArrayList<>(numeric);
        if (columns.size() > 1 && isAxis(columns.get(0))) {
            if (columns.size() == 2
                    && !block.hasTitles()
                    && block.rows().stream().allMatch(row -> row.cell(1).matches("-?\\d+"))) {
                options.listener()
                        .note(
                                "WARNING: " + block.name()
                                        + ": column 1 is taken for the real parts. If it only numbers the taps, add --column 2.");
            } else {
                columns.remove(0);
            }
        }
        imaginary.ifPresent(columns::remove);
        if (imaginary.isPresent() && columns.size() > 1) {
            titled(columns, REAL).ifPresent(column -> columns.retainAll(List.of(column)));
        }
        imaginary.ifPresent(columns::add);
        if (columns.size() > 2 || (imaginary.isPresent() && columns.size() == 1)) {
            throw new BadInputException(
                    block.name() + " has " + numeric.size() + " columns of numbers: " + block.describe(numeric)
                            + ". Choose the taps, as in --column 2, and for complex taps add --column imaginary=3.");
        }
        for (int column : columns) {
            if (block.title(column).has(NOT_TAPS)) {
                throw block.mistake(column, "by its title it holds no taps. If it does, choose it with --column.");
            }
        }
        if (columns.size() == 2
                && imaginary.isEmpty()
                && !block.title(columns.get(1)).text().isEmpty()) {
            options.listener()
                    .note("WARNING: " + block.name() + ": " + block.describe(columns.get(1))
                            + " is taken for the imaginary parts. For real taps, choose one column with --column.");
        }
        return columns;
    }

    private boolean isAxis(int column) {
        ColumnTitle title = block.title(column);
        if (block.isIndex(column) || title.has(AXIS)) {
            return true;
        }
        // Taps are often numbered about the centre, under a title such as "Tap".
        List<String> cells = block.rows().stream().map(row -> row.cell(column)).toList();
        return cells.size() > 2
                && (!title.has(REAL) || title.text().equals("i"))
                && cells.get(0).matches("-?\\d{1,4}")
                && IntStream.range(0, cells.size())
                        .allMatch(n -> cells.get(n).equals(Integer.toString(Integer.parseInt(cells.get(0)) + n)));
    }

    /** One column of 0,25 and -0,5 looks like two of whole numbers. */
    private void requireNoDecimalCommas(List<Integer> used) {
        if (used.size() == 2
                && block.isCommaSeparated()
                && block.rows().stream()
                        .anyMatch(row -> row.cell(0).equals("-0") || row.cell(1).matches("0\\d+|\\d{2,}"))
                && block.rows().stream()
                        .allMatch(row ->
                                row.cell(0).matches("-?\\d") && row.cell(1).matches("\\d*([eE][-+]?\\d+)?"))) {
            throw new BadInputException(
                    block.name() + " may hold real taps with decimal commas, or complex whole numbers."
                            + " For the first, add the line 'sep=;' at the top. For the second, add --column real=1 --column imaginary=2.");
        }
    }

    private List<Double> taps(int column) {
        return block.values(column, "", PlainNumber::parse);
    }
}
