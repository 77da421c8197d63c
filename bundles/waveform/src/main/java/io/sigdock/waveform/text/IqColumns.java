package io.sigdock.waveform.text;

import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.dsp.IqCombiner;
import io.sigdock.waveform.dsp.SignalSelector;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which of a row's numbers are I and Q.
 *
 * @param width how many numbers a row has
 * @param q negative for a real signal
 * @param qFactor turns degrees into radians, and else is 1
 */
record IqColumns(int width, int i, int q, double qFactor, List<String> notes) {
    private static final Pattern I_TITLE = title("i|re|real|in-?_? ?phase|idata");
    private static final Pattern Q_TITLE = title("q|im|imag|imaginary|quadrature|qdata");
    private static final Pattern AXIS_TITLE =
            Pattern.compile("(t|time|index|idx|n|sample)(\\W.*|_.*)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern ANGLE_TITLE = title("phase|angle|arg|deg|degrees");
    private static final Pattern MAGNITUDE_TITLE = title("mag|magnitude|abs|amp|ampl|amplitude|r|rho");
    private static final int LEAST_ROWS_OF_AXIS = 8;

    static IqColumns of(int width, int i, int q, String... notes) {
        return new IqColumns(width, i, q, 1, List.of(notes));
    }

    private static Pattern title(String words) {
        return Pattern.compile("(?<![a-z])(" + words + ")(?![a-z])", Pattern.CASE_INSENSITIVE);
    }

    static IqColumns choose(Path file, List<String> titles, List<double[]> rows) {
        int width = rows.get(0).length;
        int[] i = titledI(titles);
        int[] q = titledQ(titles);
        if (i.length == 1 && q.length == 1) {
            return of(width, i[0], q[0]).notingOthers(titles);
        }
        if (i.length == 0 && matching(titles, ANGLE_TITLE, I_TITLE).length > 0) {
            throw polar(file);
        }
        boolean axisTitle = !titles.isEmpty() && isAxis(titles.get(0));
        if (width == 2 && axisTitle && (firstCountsUp(rows) || titles.get(0).matches("(?is)(time|index).*"))) {
            return of(width, 1, -1, "the first column is a time or an index, so the signal is real and Q is zero");
        }
        if (width == 2 && isEven(rows, 0) && !isEven(rows, 1) && firstCountsUp(rows)) {
            return of(
                    width,
                    0,
                    1,
                    "WARNING: the first column of " + file
                            + " rises evenly, as a time, an index or a frequency does, but is taken as I. --signal column2 takes the second alone");
        }
        return byPosition(file, rows);
    }

    private static IqColumns byPosition(Path file, List<double[]> rows) {
        int width = rows.get(0).length;
        if (width == 2) {
            return of(width, 0, 1);
        }
        if (width == 3 && firstCountsUp(rows)) {
            return of(width, 1, 2, "the first column is taken for a time or an index, and left out");
        }
        throw new BadInputException(
                file + " has " + width
                        + " numbers a line, and it is not clear which are I and Q. Pick two columns, as in --signal 2,3, or one, as in --signal column2, or title them I and Q. With decimal commas, part them by semicolons.");
    }

    /** For {@code --polar}: the magnitude stands for I, and the phase for Q. */
    static IqColumns choosePolar(Path file, List<String> titles, List<double[]> rows) {
        int[] angle = matching(titles, ANGLE_TITLE, I_TITLE);
        int[] magnitude = matching(titles, MAGNITUDE_TITLE, ANGLE_TITLE);
        IqColumns columns = angle.length == 1 && magnitude.length == 1
                ? of(rows.get(0).length, magnitude[0], angle[0]).notingOthers(titles)
                : byPosition(file, rows);
        String phaseTitle = titles.isEmpty() ? "" : titles.get(columns.q);
        if (!titles.isEmpty() && title("db\\w*").matcher(titles.get(columns.i)).find()) {
            throw new BadInputException(file + " has its magnitude in dB, under "
                    + MessageText.excerpt(titles.get(columns.i)) + ". Save it as a linear magnitude, or as I and Q.");
        }
        if (title("deg|degrees?|\u00b0").matcher(phaseTitle).find()) {
            return new IqColumns(columns.width, columns.i, columns.q, Math.PI / 180, columns.notes)
                    .noting("the phase is taken in degrees, as its title says");
        }
        double largest =
                rows.stream().mapToDouble(row -> Math.abs(row[columns.q])).max().orElseThrow();
        return largest > 80
                        && largest <= 360
                        && !title("rad|radians?").matcher(phaseTitle).find()
                ? columns.noting("WARNING: the phase in " + file + " reaches " + MessageText.number(largest)
                        + ", but is taken in radians. If it is in degrees, title it 'phase (deg)'")
                : columns;
    }

    /** One cell of a row, real or complex, counted from 0. */
    static IqColumns ofCell(List<String> cells, int cell) {
        int[] sizes = cells.stream()
                .mapToInt(each -> Cell.read(each, new double[2], 0))
                .toArray();
        int first = IntStream.of(sizes).limit(cell).sum();
        return sizes[cell] == 2
                ? of(IntStream.of(sizes).sum(), first, first + 1)
                : of(IntStream.of(sizes).sum(), first, -1, IqCombiner.REAL);
    }

    IqColumns noting(String note) {
        return new IqColumns(
                width,
                i,
                q,
                qFactor,
                Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    private IqColumns notingOthers(List<String> titles) {
        return others(titles, i, q).map(this::noting).orElse(this);
    }

    /** A note on the columns that are left out. A time or an index is no loss. */
    static Optional<String> others(List<String> titles, int i, int q) {
        int time = TimeColumn.find(titles, i, q).orElse(-1);
        List<String> others = IntStream.range(0, titles.size())
                .filter(n -> n != i && n != q && !titles.get(n).isEmpty())
                .filter(n -> n != time)
                .mapToObj(titles::get)
                .toList();
        return others.isEmpty()
                ? Optional.empty()
                : Optional.of("the columns " + SignalSelector.listed(List.of(titles.get(i) + " and " + titles.get(q)))
                        + " are taken, and not " + SignalSelector.listed(others)
                        + "; --signal picks others by number, as in 2,3");
    }

    static boolean isAxis(String title) {
        return AXIS_TITLE.matcher(title).matches();
    }

    /** True if the first column is neither I nor Q. */
    boolean hasAxis() {
        return i != 0 && q != 0;
    }

    static int[] titledI(List<String> titles) {
        return matching(titles, I_TITLE, Q_TITLE);
    }

    static int[] titledQ(List<String> titles) {
        return matching(titles, Q_TITLE, I_TITLE);
    }

    static BadInputException polar(Path file) {
        return new BadInputException(
                file
                        + " holds magnitude and phase. Add --polar if the phase is in radians or its title says degrees, or save it as I and Q.");
    }

    /** True if these are the titles of I and Q, of a magnitude and a phase, or of a time. */
    static boolean namesParts(List<String> titles) {
        return (titledI(titles).length > 0 && titledQ(titles).length > 0)
                || (matching(titles, MAGNITUDE_TITLE, ANGLE_TITLE).length > 0
                        && matching(titles, ANGLE_TITLE, I_TITLE).length > 0)
                || (titles.size() > 1 && titles.get(0).matches("(?is)time.*"));
    }

    private static int[] matching(List<String> titles, Pattern wanted, Pattern unwanted) {
        return IntStream.range(0, titles.size())
                .filter(n -> wanted.matcher(titles.get(n)).find()
                        && !unwanted.matcher(titles.get(n)).find())
                .toArray();
    }

    static boolean firstCountsUp(List<double[]> rows) {
        return rows.size() > 2 && IntStream.range(1, rows.size()).allMatch(n -> rows.get(n)[0] > rows.get(n - 1)[0]);
    }

    private static boolean isEven(List<double[]> rows, int column) {
        double first = rows.get(0)[column];
        double step = (rows.get(rows.size() - 1)[column] - first) / (rows.size() - 1);
        return rows.size() >= LEAST_ROWS_OF_AXIS
                && IntStream.range(0, rows.size())
                        .allMatch(n -> Math.abs(rows.get(n)[column] - first - n * step) <= 0.1 * Math.abs(step));
    }
}
