package io.sigdock.waveform.text;

import io.sigdock.api.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which of a row's numbers are I and Q.
 *
 * @param width how many numbers a row has
 * @param q negative for a real signal
 */
record Columns(int width, int i, int q, List<String> notes) {
    private static final Pattern I_TITLE = title("i|re|real|in-?_? ?phase|idata");
    private static final Pattern Q_TITLE = title("q|im|imag|imaginary|quadrature|qdata");
    private static final Pattern AXIS_TITLE =
            Pattern.compile("(t|time|index|idx|n|sample)(\\W.*|_.*)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern ANGLE_TITLE = title("phase|angle|arg");

    private static Pattern title(String words) {
        return Pattern.compile("(?<![a-z])(" + words + ")(?![a-z])", Pattern.CASE_INSENSITIVE);
    }

    static Columns choose(Path file, String titleLine, List<double[]> rows) {
        int width = rows.get(0).length;
        List<String> titles = titles(titleLine, width);
        int[] i = titledI(titles);
        int[] q = titledQ(titles);
        if (i.length == 1 && q.length == 1) {
            return new Columns(width, i[0], q[0], List.of());
        }
        if (i.length == 0 && matching(titles, ANGLE_TITLE, I_TITLE).length > 0) {
            throw polar(file);
        }
        if (width == 2 && !titles.isEmpty() && AXIS_TITLE.matcher(titles.get(0)).matches() && firstCountsUp(rows)) {
            return new Columns(
                    width,
                    1,
                    -1,
                    List.of("the first column is a time or an index, so the signal is real and Q is zero"));
        }
        if (width == 2) {
            return new Columns(width, 0, 1, List.of());
        }
        if (width == 3 && firstCountsUp(rows)) {
            return new Columns(width, 1, 2, List.of("the first column is taken for a time or an index, and left out"));
        }
        throw new BadInputException(
                file + " has " + width
                        + " numbers a line, and it is not clear which are I and Q. Pick two columns, as in --signal 2,3, or title them I and Q. With decimal commas, part them by semicolons.");
    }

    Columns noting(String note) {
        return new Columns(
                width, i, q, Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    static int[] titledI(List<String> titles) {
        return matching(titles, I_TITLE, Q_TITLE);
    }

    static int[] titledQ(List<String> titles) {
        return matching(titles, Q_TITLE, I_TITLE);
    }

    static BadInputException polar(Path file) {
        return new BadInputException(
                file + " holds magnitude and phase. Add --polar if the phase is in radians, or save it as I and Q.");
    }

    /** One title for each number, or none. */
    static List<String> titles(String line, int width) {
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

    private static int[] matching(List<String> titles, Pattern wanted, Pattern unwanted) {
        return IntStream.range(0, titles.size())
                .filter(n -> wanted.matcher(titles.get(n)).find()
                        && !unwanted.matcher(titles.get(n)).find())
                .toArray();
    }

    private static boolean firstCountsUp(List<double[]> rows) {
        return rows.size() > 2 && IntStream.range(1, rows.size()).allMatch(n -> rows.get(n)[0] > rows.get(n - 1)[0]);
    }
}
