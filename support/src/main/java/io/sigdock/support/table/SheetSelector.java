package io.sigdock.support.table;

import io.sigdock.api.BadInputException;
import io.sigdock.api.table.TableOptions;
import io.sigdock.api.table.Workbooks;
import io.sigdock.support.MessageText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the worksheet that holds the table, and says which others are left out. */
final class SheetSelector {
    private final Path file;
    private final TableOptions options;

    SheetSelector(Path file, TableOptions options) {
        this.file = file;
        this.options = options;
    }

    CellGrid read(Workbooks workbooks) {
        String wanted = options.sheet()
                .map(choice -> nameOf(choice, workbooks.read(file, name -> false)))
                .orElse(null);
        List<Workbooks.Sheet> sheets = workbooks.read(file, name -> wanted == null || name.equals(wanted));
        Workbooks.Sheet sheet = wanted == null
                ? onlyTable(sheets)
                : sheets.stream()
                        .filter(each -> each.name().equals(wanted))
                        .findFirst()
                        .orElseThrow();
        List<Workbooks.Sheet> others = sheets.stream()
                .filter(each -> !each.name().equals(sheet.name()))
                .filter(each -> wanted != null || !each.rows().isEmpty())
                .toList();
        if (!others.isEmpty()) {
            options.listener()
                    .note(file + ": sheet " + MessageText.excerpt(sheet.name()) + " is used; left out: "
                            + names(others));
        }
        CellGrid grid = grid(sheet);
        List<String> hidden = sheet.rows().stream()
                .filter(Workbooks.Row::hidden)
                .map(row -> Integer.toString(row.number()))
                .toList();
        if (!hidden.isEmpty()) {
            options.listener()
                    .note("WARNING: " + grid.name() + ": hidden rows are read like the others: "
                            + TableBlock.listed(hidden) + ". Delete a row to leave it out.");
        }
        return grid;
    }

    private String nameOf(String choice, List<Workbooks.Sheet> sheets) {
        return Stream.concat(
                        sheets.stream().filter(sheet -> sheet.name().strip().equalsIgnoreCase(choice.strip())),
                        IntStream.range(0, sheets.size())
                                .filter(n -> Integer.toString(n + 1).equals(choice))
                                .mapToObj(sheets::get))
                .findFirst()
                .orElseThrow(() -> new BadInputException(file + " has no sheet " + MessageText.excerpt(choice)
                        + ". Give --sheet one of these: " + names(sheets) + "."))
                .name();
    }

    /** The one visible sheet that has a table. A table with titles is preferred to the stray numbers of a cover sheet. */
    private Workbooks.Sheet onlyTable(List<Workbooks.Sheet> sheets) {
        Predicate<TableBlock> titled = block -> block.rows().stream().anyMatch(TableHeader::looksLikePoint)
                || block.columns().stream()
                        .anyMatch(column -> block.title(column).namesQuantity());
        for (Predicate<TableBlock> test : List.of(titled.and(SheetSelector::isTable), block -> true)) {
            List<Workbooks.Sheet> found = sheets.stream()
                    .filter(sheet -> !sheet.hidden())
                    .filter(sheet ->
                            BlockFinder.find(grid(sheet), note -> {}).stream().anyMatch(test))
                    .toList();
            if (found.size() > 1) {
                throw new BadInputException(
                        file + " has tables on several sheets: " + names(found) + ". Choose one, as in --sheet "
                                + MessageText.excerpt(found.get(0).name()) + ".");
            }
            if (found.size() == 1) {
                return found.get(0);
            }
        }
        List<Workbooks.Sheet> used =
                sheets.stream().filter(sheet -> !sheet.rows().isEmpty()).toList();
        if (used.size() == 1 && !used.get(0).hidden()) {
            return used.get(0);
        }
        throw new BadInputException(file + " has no visible sheet with numbers. "
                + (used.isEmpty()
                        ? "Check that it is the right file."
                        : "Give --sheet one of these: " + names(used) + "."));
    }

    private static boolean isTable(TableBlock block) {
        return block.rows().size() > 1 || block.hasTitles();
    }

    private static String names(List<Workbooks.Sheet> sheets) {
        return TableBlock.listed(sheets.stream()
                .map(sheet -> MessageText.excerpt(sheet.name()) + (sheet.hidden() ? " (hidden)" : ""))
                .toList());
    }

    private CellGrid grid(Workbooks.Sheet sheet) {
        List<TableRow> rows = new ArrayList<>();
        // A name such as S11 says what the sheet holds, as a heading would.
        if (!new ColumnTitle(sheet.name()).parameters().isEmpty()) {
            rows.add(new TableRow(0, List.of(sheet.name()), true));
        }
        for (Workbooks.Row row : sheet.rows()) {
            List<String> cells =
                    new ArrayList<>(row.cells().stream().map(TableRow::tidy).toList());
            Matcher mark = TableRow.COMMENT_MARK.matcher(cells.isEmpty() ? "" : cells.get(0));
            // A lone # titles a column of row numbers.
            boolean comment = mark.lookingAt() && !cells.get(0).equals("#");
            if (comment) {
                cells.set(0, cells.get(0).substring(mark.end()).strip());
            }
            rows.add(new TableRow(row.number(), cells, comment));
        }
        rows.removeIf(row -> row.width() == 0);
        return new CellGrid(file + " sheet " + MessageText.excerpt(sheet.name()), CellGrid.WORKSHEET, rows);
    }
}
