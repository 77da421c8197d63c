package io.sigdock.support.table;

import java.util.List;

/**
 * The rows of a text file or a worksheet, without the empty ones.
 *
 * @param name what messages call it
 * @param separator of the cells; a blank stands for any run of blanks
 */
public record CellGrid(String name, char separator, List<TableRow> rows) {
    /** The separator of a worksheet, which has none. */
    static final char WORKSHEET = '\0';
}
