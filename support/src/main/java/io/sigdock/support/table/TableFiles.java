package io.sigdock.support.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.BadInputException;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.table.TableOptions;
import io.sigdock.api.table.Workbooks;
import io.sigdock.support.EnumParser;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Opens a table as text or as a workbook, by its content, and applies the options that all tables share. */
public final class TableFiles {
    /** For a reader that runs without the bundle that reads workbooks. */
    public static final TableFiles TEXT_ONLY = new TableFiles(() -> {
        throw new MissingBundleException("A workbook", "spreadsheet");
    });

    private static final String ZIP = "PK\3\4";
    private static final String COMPOUND_FILE = "\u00d0\u00cf\u0011\u00e0";
    private static final String REMEDY = ", which sigdock does not read. Save it as .xlsx or .csv";

    private final Supplier<Workbooks> workbooks;

    /** {@code workbooks} is called only for a workbook, because that starts its bundle. */
    public TableFiles(Supplier<Workbooks> workbooks) {
        this.workbooks = workbooks;
    }

    public CellGrid read(Path file, TableOptions options) {
        try {
            if (isWorkbook(file)) {
                return new SheetSelector(file, options).read(workbooks(file));
            }
            if (options.sheet().isPresent()) {
                throw new BadInputException(file + " is not a workbook, so it has no sheets. Leave out --sheet.");
            }
            return CsvTable.read(file, options.listener());
        } catch (IOException e) {
            throw MessageText.cannot("read", file, e);
        }
    }

    private Workbooks workbooks(Path file) {
        try {
            return workbooks.get();
        } catch (MissingBundleException e) {
            throw new MissingBundleException("The workbook " + file, e.bundle());
        }
    }

    private static boolean isWorkbook(Path file) throws IOException {
        // A pipe can be read only once.
        if (!Files.isRegularFile(file)) {
            return false;
        }
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = new String(in.readNBytes(128), ISO_8859_1);
        }
        if (start.startsWith(COMPOUND_FILE)) {
            throw new BadInputException(file + " is an Excel 97-2003 workbook (.xls) or an encrypted workbook" + REMEDY
                    + ", without a password.");
        }
        if (start.startsWith(ZIP) && start.contains("opendocument")) {
            throw new BadInputException(file + " is an OpenDocument file (.ods)" + REMEDY + ".");
        }
        if (start.matches("(?is)\\W{0,4}<(\\?xml|html|!doctype|table).*")) {
            throw new BadInputException(file + " is XML or HTML" + REMEDY + ".");
        }
        return start.startsWith(ZIP);
    }

    /** The tables of a file that {@code --block} leaves to choose from: at least one. */
    public static List<TableBlock> blocks(CellGrid grid, TableOptions options) {
        List<TableBlock> all = BlockFinder.find(grid, options.listener());
        if (all.isEmpty()) {
            throw new BadInputException(
                    grid.name() + " holds no points: it has no rows of numbers. " + noNumbersRemedy(grid));
        }
        int wanted = options.block().orElse(1);
        if (wanted < 1 || wanted > all.size()) {
            throw new BadInputException(
                    grid.name() + " has no block " + wanted + ". Give --block one of these: " + places(all) + ".");
        }
        if (options.block().isEmpty() || all.size() == 1) {
            return all;
        }
        options.listener()
                .note(grid.name() + ": only " + all.get(wanted - 1).place() + " of its " + all.size()
                        + " blocks is used");
        return List.of(all.get(wanted - 1));
    }

    private static String noNumbersRemedy(CellGrid grid) {
        return grid.rows().stream().anyMatch(row -> row.text().contains("#UNCALCULATED"))
                ? "Its formulas have no stored results. Open it in a spreadsheet program, calculate it and save it."
                : "Check that it is the right file.";
    }

    /** The only table of a file, or the one that {@code --block} names. */
    public static TableBlock block(CellGrid grid, TableOptions options) {
        List<TableBlock> blocks = blocks(grid, options);
        if (blocks.size() > 1) {
            throw new BadInputException(grid.name() + " holds " + blocks.size() + " tables: " + places(blocks)
                    + ". Choose one, as in --block 1.");
        }
        return blocks.get(0);
    }

    public static String places(List<TableBlock> blocks) {
        return TableBlock.listed(blocks.stream().map(TableBlock::place).toList());
    }

    /** Refuses a chosen column that this kind of table has no use for. */
    public static void requireRoles(TableOptions options, String kind, TableOptions.Role... roles) {
        for (TableOptions.Role role : TableOptions.Role.values()) {
            if (options.column(role).isPresent() && !Set.of(roles).contains(role)) {
                throw new BadInputException(kind + " has no " + EnumParser.word(role)
                        + " column. With --column, choose "
                        + List.of(roles).stream().map(EnumParser::word).collect(Collectors.joining(", ")) + ".");
            }
        }
    }
}
