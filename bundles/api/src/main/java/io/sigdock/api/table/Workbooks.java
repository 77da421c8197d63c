package io.sigdock.api.table;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.osgi.annotation.versioning.ProviderType;

/** Reads the cells of {@code .xlsx} workbooks, for the readers of tables. */
@ProviderType
public interface Workbooks {
    /** Every sheet, in order. A sheet whose name is not {@code wanted} has no rows. */
    List<Sheet> read(Path file, Predicate<String> wanted);

    /** A worksheet, without its empty rows. */
    record Sheet(String name, boolean hidden, List<Row> rows) {
        public Sheet {
            rows = List.copyOf(rows);
        }
    }

    /**
     * A row of a worksheet.
     *
     * @param number counts from 1
     * @param cells from column A on. A number has a decimal point, and the unit that its format shows. An error, or a
     *     formula without a result, begins with {@code #}
     */
    record Row(int number, boolean hidden, List<String> cells) {
        public Row {
            cells = List.copyOf(cells);
        }
    }
}
