package io.sigdock.generator.list;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.sweep.Course;
import io.sigdock.api.sweep.SweepLists;
import io.sigdock.support.Numerals;
import io.sigdock.support.Sheet;
import io.sigdock.support.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Finds the columns of a sweep list by their titles, their units or their order, and reads them. */
@Component
public final class CsvLists implements SweepLists {
    @Override
    public Course.Listed read(Path file) {
        try {
            return new Reading(file, Sheet.read(file)).list();
        } catch (IOException e) {
            throw Words.cannot("read", file, e);
        }
    }

    private static final class Reading {
        private final Path file;
        private final List<Sheet.Row> titles;
        private final List<Sheet.Row> points;
        private final Numerals numerals;
        private final Map<Column, Integer> columns = new EnumMap<>(Column.class);

        Reading(Path file, Sheet sheet) {
            this.file = file;
            List<Sheet.Row> above = sheet.rows().stream()
                    .takeWhile(row -> row.cells().stream().noneMatch(Numerals::isNumber))
                    .toList();
            // From the row that names the columns on, which may have a row of units below it.
            titles = above.stream()
                    .dropWhile(row -> !isTitles(row, above.get(above.size() - 1)))
                    .takeWhile(Reading::namesAColumn)
                    .toList();
            int first = titles.isEmpty() ? above.size() : above.indexOf(titles.get(0)) + titles.size();
            points = sheet.rows().subList(first, sheet.rows().size());
            if (points.isEmpty()) {
                throw new BadInputException(
                        file + " holds no points. A sweep list has a row for each, with its frequency, level or both.");
            }
            numerals = Numerals.of(
                    sheet.separator(),
                    points.stream().flatMap(row -> row.cells().stream()).toList());
        }

        private static boolean isTitles(Sheet.Row row, Sheet.Row last) {
            long filled = row.cells().stream().filter(cell -> !cell.isEmpty()).count();
            return (filled > 1 || row.equals(last)) && namesAColumn(row);
        }

        private static boolean namesAColumn(Sheet.Row row) {
            return row.cells().stream().anyMatch(cell -> Column.of(cell).isPresent());
        }

        private String title(int column) {
            return titles.stream()
                    .map(row -> row.cell(column))
                    .collect(Collectors.joining(" "))
                    .strip();
        }

        Course.Listed list() {
            int width = (titles.isEmpty() ? points : titles)
                    .stream().mapToInt(Reading::width).max().orElse(0);
            IntStream.range(0, width).forEach(this::identify);
            for (Sheet.Row row : points) {
                if (width(row) > width) {
                    throw mistake(row, width, "it has no title. With decimal commas, part the cells by semicolons.");
                }
            }
            if (!columns.containsKey(Column.FREQUENCY) && !columns.containsKey(Column.LEVEL)) {
                throw new BadInputException(file
                        + " has no column of frequencies or levels. Title them, like Frequency (MHz) and Power (dBm).");
            }
            return new Course.Listed(
                    values(Column.FREQUENCY, Frequency::parse),
                    values(Column.LEVEL, Power::parse),
                    values(Column.DWELL, Durations::parse));
        }

        private static int width(Sheet.Row row) {
            return IntStream.range(0, row.cells().size())
                            .filter(column -> !row.cell(column).isEmpty())
                            .max()
                            .orElse(-1)
                    + 1;
        }

        private void identify(int index) {
            Sheet.Row first = points.get(0);
            Optional<Column> found = Column.of(title(index)).or(() -> Column.of(Numerals.unit(first.cell(index))));
            if (found.isEmpty() && titles.isEmpty()) {
                if (index >= Column.values().length) {
                    throw mistake(
                            first,
                            index,
                            "without titles, a list has frequency, level and dwell only. Title the columns.");
                }
                found = Stream.of(Column.values()).skip(index).findFirst();
            }
            // An index or a remark may be left out, but not what could be a misspelt level.
            if (found.isEmpty()
                    && Numerals.isNumber(first.cell(index))
                    && !title(index).matches("(?i)|#|n|no\\.?|nr\\.?|id|index|point|step|row|channel")) {
                throw mistake(
                        first,
                        index,
                        "its title names no frequency, level or dwell. Give it a unit, like (dBm), or remove the column.");
            }
            if (found.isPresent() && columns.put(found.get(), index) != null) {
                throw mistake(
                        first,
                        index,
                        "it is the second column of " + found.get().name().toLowerCase(Locale.ROOT) + ". Keep one.");
            }
        }

        private <T> List<T> values(Column column, Function<String, T> parser) {
            Integer index = columns.get(column);
            if (index == null) {
                return List.of();
            }
            String unit = column.unitIn(title(index));
            return points.stream()
                    .map(row -> {
                        try {
                            return parser.apply(numerals.plain(row.cell(index), unit));
                        } catch (BadInputException e) {
                            throw mistake(row, index, Words.reason(e));
                        }
                    })
                    .toList();
        }

        private BadInputException mistake(Sheet.Row row, int column, String problem) {
            String title = title(column).isEmpty() ? "" : " (" + Words.excerpt(title(column)) + ")";
            return new BadInputException(
                    file + " row " + row.number() + ", column " + (column + 1) + title + ": " + problem);
        }
    }
}
