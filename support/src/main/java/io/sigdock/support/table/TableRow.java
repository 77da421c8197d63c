package io.sigdock.support.table;

import io.sigdock.support.NumberNormalizer;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A row of cells.
 *
 * @param number the line of a text file or the row of a worksheet, from 1
 * @param comment whether it began with a comment mark, which the cells lack
 */
public record TableRow(int number, List<String> cells, boolean comment) {
    // A spreadsheet's error values begin with # too, but have no blank after it.
    static final Pattern COMMENT_MARK = Pattern.compile("\\s*+\"?(#++(?=\\s|$)|!|%|//)");

    private static final Pattern BLANKS = Pattern.compile("[\\h\\v\u200b]");

    static String tidy(String cell) {
        return BLANKS.matcher(cell).replaceAll(" ").strip();
    }

    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last one that is not empty. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    public List<String> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /** How many cells are numbers, counting no further than two. */
    int numbers() {
        return (int) cells.stream().filter(NumberNormalizer::isNumber).limit(2).count();
    }

    String text() {
        return String.join(", ", filled());
    }
}
