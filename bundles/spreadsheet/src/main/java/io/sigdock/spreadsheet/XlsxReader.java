package io.sigdock.spreadsheet;

import io.sigdock.api.BadInputException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.table.Workbooks;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.osgi.service.component.annotations.Component;

/** Reads a workbook's cells as text, with fastexcel. It calculates no formula, and uses the stored results. */
@Component
public final class XlsxReader implements Workbooks {
    private static final int MAX_CELLS = 500_000;
    /** Formatting makes cells that are stored but empty. */
    private static final int MAX_STORED_CELLS = 20_000_000;

    @Override
    public List<Sheet> read(Path file, Predicate<String> wanted) {
        try {
            WorkbookCheck check = WorkbookCheck.run(file);
            try (ReadableWorkbook workbook =
                    new ReadableWorkbook(file.toFile(), new ReadingOptions(check.hasStyles(), false))) {
                Reading reading = new Reading(file, check.asksForCalculation());
                List<Sheet> sheets = new ArrayList<>();
                for (org.dhatim.fastexcel.reader.Sheet sheet :
                        workbook.getSheets().toList()) {
                    sheets.add(new Sheet(
                            Objects.requireNonNull(sheet.getName()),
                            sheet.getVisibility() != SheetVisibility.VISIBLE,
                            wanted.test(sheet.getName()) ? reading.rows(sheet) : List.of()));
                }
                return sheets;
            }
        } catch (SigdockException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports a damaged file with unchecked exceptions of many kinds.
            throw new BadInputException(
                    file + " is damaged, or is not an ordinary .xlsx workbook. Open it in a"
                            + " spreadsheet program, and save it as .xlsx or .csv.",
                    e);
        }
    }

    private static final class Reading {
        private final Path file;
        private final boolean zeroIsPlaceholder;
        private final Map<String, NumberFormatCode> formats = new HashMap<>();
        private long kept;
        private long stored;
        private long characters;

        Reading(Path file, boolean zeroIsPlaceholder) {
            this.file = file;
            this.zeroIsPlaceholder = zeroIsPlaceholder;
        }

        List<Row> rows(org.dhatim.fastexcel.reader.Sheet sheet) throws IOException {
            List<Row> rows = new ArrayList<>();
            try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
                int number = 0;
                int widest = 1;
                for (Iterator<org.dhatim.fastexcel.reader.Row> each = stream.iterator(); each.hasNext(); ) {
                    org.dhatim.fastexcel.reader.Row row = each.next();
                    number = Math.max(number + 1, row.getRowNum());
                    // The library makes room in each row for the widest so far.
                    widest = Math.max(widest, row.getCellCount());
                    stored += widest;
                    List<String> cells = cells(row);
                    kept += cells.size();
                    requireRoom();
                    if (!cells.isEmpty()) {
                        rows.add(new Row(number, row.isHidden(), cells));
                    }
                }
            }
            return rows;
        }

        private void requireRoom() {
            if (kept > MAX_CELLS || stored > MAX_STORED_CELLS || characters > WorkbookCheck.MAX_TEXT) {
                throw new BadInputException(
                        file + " has more than the limit of " + MessageText.count(MAX_CELLS) + " cells, "
                                + MessageText.count(MAX_STORED_CELLS) + " with the empty ones, or "
                                + MessageText.count(WorkbookCheck.MAX_TEXT)
                                + " characters. Choose one sheet with --sheet, or copy the table into a new workbook.");
            }
        }

        private List<String> cells(org.dhatim.fastexcel.reader.Row row) {
            List<String> cells = new ArrayList<>();
            for (int column = 0; column < row.getCellCount(); column++) {
                String text = row.hasCell(column) ? text(row.getCell(column)) : "";
                characters += text.length();
                if (!text.isEmpty()) {
                    cells.addAll(Collections.nCopies(column - cells.size(), ""));
                    cells.add(text);
                }
            }
            return cells;
        }

        private String text(Cell cell) {
            Object value = cell.getValue();
            if (cell.getType() == CellType.FORMULA && cell.getFormula() != null && lacksResult(cell)) {
                return "#UNCALCULATED! ="
                        + cell.getFormula()
                                .substring(0, Math.min(40, cell.getFormula().length()));
            }
            if (value instanceof BigDecimal number) {
                String code = Objects.requireNonNullElse(cell.getDataFormatString(), "");
                return formats.computeIfAbsent(code, NumberFormatCode::new).show(number.doubleValue());
            }
            return value instanceof Boolean flag ? flag.toString().toUpperCase(Locale.ROOT) : cell.getText();
        }

        /** Libraries that calculate nothing store no result or a 0, and ask the next program to calculate. */
        private boolean lacksResult(Cell cell) {
            if (cell.getValue() == null) {
                return zeroIsPlaceholder || cell.getRawValue() == null;
            }
            return zeroIsPlaceholder && cell.getValue() instanceof BigDecimal number && number.signum() == 0;
        }
    }
}
