package io.sigdock.support.table;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Listener;
import io.sigdock.support.MessageText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the tables that stand below each other in a file. A row among the points stays a point, so its error is reported. */
public final class BlockFinder {
    private static final int MAX_BLOCKS = 1000;
    private static final int MAX_COLUMNS = 4096;
    private static final Pattern SUMMARY =
            Pattern.compile("(?i)(grand )?(totals?|summe|sum|mean|average|avg|median|min|max|minimum|maximum|count):?");

    private final CellGrid grid;
    private final Listener listener;
    private final List<TableBlock> blocks = new ArrayList<>();
    private final List<TableRow> gap = new ArrayList<>();
    private List<TableRow> points = new ArrayList<>();
    private @Nullable TableHeader header;
    private int settingsMerged;

    private BlockFinder(CellGrid grid, Listener listener) {
        this.grid = grid;
        this.listener = listener;
    }

    /** None if the file has no numbers. */
    public static List<TableBlock> find(CellGrid grid, Listener listener) {
        return new BlockFinder(grid, listener).find();
    }

    private List<TableBlock> find() {
        // A setting such as "Start Frequency,1e6" has one number, so a point needs two where any row has two.
        int needed = grid.rows().stream().anyMatch(row -> !row.comment() && row.numbers() > 1) ? 2 : 1;
        for (TableRow row : grid.rows()) {
            if (row.width() > MAX_COLUMNS) {
                throw new BadInputException(grid.name() + " row " + row.number() + " has more than the limit of "
                        + MessageText.count(MAX_COLUMNS) + " columns. Is it the right file?");
            }
            if (row.comment() || row.numbers() < needed) {
                gap.add(row);
            } else {
                closeGap(row);
                points.add(row);
            }
        }
        if (header != null) {
            takeFooter();
            finish(header);
        }
        return blocks;
    }

    private void closeGap(TableRow point) {
        if (header != null && gap.stream().noneMatch(row -> startsBlock(row, point))) {
            gap.stream().filter(row -> !row.comment()).forEach(points::add);
            gap.clear();
            return;
        }
        if (header != null) {
            int own = (int) gap.stream().takeWhile(TableHeader::looksLikePoint).count();
            points.addAll(gap.subList(0, own));
            gap.subList(0, own).clear();
        }
        TableHeader next = TableHeader.of(gap, point, grid.separator());
        if (header != null && isSettings(header)) {
            gap.addAll(0, points);
            gap.addAll(0, header.preamble());
            points.clear();
            header = TableHeader.of(gap, point, grid.separator());
        } else if (header == null) {
            header = next;
        } else if (!next.preamble().isEmpty() || !next.titles().equals(header.titles())) {
            // Otherwise the titles are only repeated, as in files that were joined.
            finish(header);
            header = next;
        }
        points.addAll(next.damaged());
        gap.clear();
    }

    private static boolean startsBlock(TableRow row, TableRow point) {
        ColumnTitle comment = new ColumnTitle(row.comment() ? row.text() : "");
        return TableHeader.isMarker(row)
                || (!comment.parameters().isEmpty() && comment.wordCount() < 2)
                || (TableHeader.canBeTitles(row, point) && TableHeader.namesQuantity(row.cells()));
    }

    /** Rows such as "Span,1,2" above a table are its settings, not a table. */
    private boolean isSettings(TableHeader above) {
        return settingsMerged++ < MAX_BLOCKS
                && points.size() < 100
                && above.titles().stream().noneMatch(title -> new ColumnTitle(title).isFrequency())
                && points.stream().noneMatch(TableHeader::looksLikePoint);
    }

    private void takeFooter() {
        boolean labelled = !TableHeader.looksLikePoint(points.get(0));
        gap.stream().filter(row -> !row.comment()).forEach(points::add);
        int end = points.size();
        while (end > 1 && isFooter(points.get(end - 1), labelled)) {
            end--;
        }
        List<TableRow> footer = points.subList(end, points.size());
        List<TableRow> said =
                footer.stream().filter(row -> !TableHeader.isMarker(row)).toList();
        if (!said.isEmpty()) {
            listener.note(grid.name() + ": the text below the table is left out, from row "
                    + said.get(0).number() + ": "
                    + MessageText.excerpt(said.get(0).text()));
        }
        footer.clear();
    }

    /** {@code labelled} says that the points begin with a name, which could be "Max" too. */
    private boolean isFooter(TableRow row, boolean labelled) {
        String first = row.filled().get(0);
        if (TableHeader.isMarker(row) || (!labelled && SUMMARY.matcher(first).matches())) {
            return true;
        }
        boolean prose = first.contains(" ") || first.endsWith(":");
        return row.numbers() == 0
                && !TableHeader.looksLikePoint(row)
                && (Character.isLetter(first.charAt(0)) || "*(".indexOf(first.charAt(0)) >= 0)
                && (prose || (row.filled().size() == 1 && points.get(0).filled().size() > 1));
    }

    private void finish(TableHeader above) {
        if (blocks.size() == MAX_BLOCKS) {
            throw new BadInputException(grid.name() + " has more than the limit of " + MessageText.count(MAX_BLOCKS)
                    + " tables. Is it the right file?");
        }
        above.preamble().stream()
                .filter(row -> !row.comment() && (TableHeader.looksLikePoint(row) || row.numbers() > 1))
                .findFirst()
                .ifPresent(row -> listener.note(
                        "WARNING: " + grid.name() + ": the numbers above the table are left out, from row "
                                + row.number() + ": " + MessageText.excerpt(row.text())));
        blocks.add(new TableBlock(grid, blocks.size() + 1, above, points));
        points = new ArrayList<>();
    }
}
