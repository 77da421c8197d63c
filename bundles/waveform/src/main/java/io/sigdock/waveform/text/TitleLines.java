package io.sigdock.waveform.text;

import io.sigdock.support.MessageText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The lines above the first row of samples. The last one or two may be the titles of the columns. */
final class TitleLines {
    private static final Pattern DAMAGED_NUMBER =
            Pattern.compile("[-+#].*|.*\\p{Nd}[.,\\uff0e]\\p{Nd}.*|\\p{Nd}+|n/?a|null|none", Pattern.CASE_INSENSITIVE);

    private final Map<String, String> places = new LinkedHashMap<>();
    private String last = "";
    private String beforeLast = "";

    void add(String line, String place) {
        if (!Separator.holdsNothing(line)) {
            places.putIfAbsent(line, place);
        }
        if (line.chars().anyMatch(Character::isLetter)) {
            beforeLast = last;
            last = line;
        }
    }

    /** One title for each number of a row, or none. */
    List<String> titles(int width) {
        return withUnits(split(beforeLast, width), split(last, width));
    }

    /** The titles in their columns, empty ones too. A comment does not count. */
    List<String> cells(Separator separator) {
        List<String> lines = Stream.of(last, beforeLast)
                .map(line -> Separator.holdsNothing(line) ? "" : line)
                .toList();
        return lines.get(0).isEmpty()
                ? separator.allCells(lines.get(1))
                : withUnits(separator.allCells(lines.get(1)), separator.allCells(lines.get(0)));
    }

    /** A row of units may stand below the titles. */
    private static List<String> withUnits(List<String> upper, List<String> lower) {
        if (IqColumns.namesParts(lower) || !IqColumns.namesParts(upper)) {
            return lower;
        }
        return IntStream.range(0, upper.size())
                .mapToObj(n -> lower.size() != upper.size() || lower.get(n).isEmpty()
                        ? upper.get(n)
                        : upper.get(n) + " (" + lower.get(n).replaceAll("[()\\[\\]]", "") + ")")
                .toList();
    }

    private static List<String> split(String line, int width) {
        String text = line.replaceFirst("^\\s*(#|%|!|//)+", "").strip();
        for (String separator : List.of(";", "\t", "\\|", ",", "\\s+")) {
            List<String> titles = new ArrayList<>(Stream.of(text.split(separator))
                    .map(title -> title.replace("\"", "").strip())
                    .dropWhile(String::isEmpty)
                    .toList());
            if (titles.size() > 1 && titles.size() == width - 1 && text.matches("(\"\")?" + separator + ".*")) {
                // An index column has no title.
                titles.add(0, "");
            }
            if (titles.size() == width) {
                return titles;
            }
        }
        return List.of();
    }

    /** True if the last line has the rows' separator. Blanks do not count, because any heading has them. */
    boolean endInColumns(Separator separator) {
        return !Separator.holdsNothing(last)
                && last.indexOf(separator == Separator.BLANK ? '\t' : separator.mark()) > 0;
    }

    void requireNoBrokenRow(Separator separator, int cellsInRow) {
        places.forEach((line, place) -> {
            List<String> cells = separator.cells(line);
            boolean damagedNumber = cells.size() == cellsInRow
                    && DAMAGED_NUMBER.matcher(cells.get(0)).matches()
                    && Cell.isNumber(cells.get(cellsInRow - 1));
            if (damagedNumber || (cells.size() == cellsInRow && Cell.isNumber(cells.get(0)))) {
                throw TextSignal.notARow(place, line);
            }
        });
    }

    /** A note if the last title could as well be a first sample with a mistake in it. */
    Optional<String> doubt(Separator separator, int cellsInRow) {
        List<String> cells = separator.cells(last);
        return endInColumns(separator)
                        && cells.size() == cellsInRow
                        && cells.stream().anyMatch(Cell::isNumber)
                        && !HeaderKeys.isKey(last)
                ? Optional.of(places.get(last) + " is taken for a title, and left out: " + MessageText.excerpt(last))
                : Optional.empty();
    }
}
