package io.sigdock.waveform.text;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.MessageText;
import io.sigdock.support.TextInput;
import io.sigdock.waveform.dsp.ComposedSignal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A row vector of complex numbers on one line of any length, as MATLAB's writematrix saves it. */
final class ComplexRow implements Signal.Samples {
    private static final String SEPARATORS = ",; \t";
    private static final Pattern WRAPPING = Pattern.compile("^[\"(\\[]+|[\")\\]]+$");
    private static final int CELLS_SNIFFED = 3;

    private final TextInput input;
    private final Path file;
    private long samples;
    private long line;

    private ComplexRow(Path file) throws IOException {
        this.file = file;
        input = TextInput.open(file, TextFormat.MAX_LINE_LENGTH);
    }

    /** Nothing for a file that does not begin with such a row. */
    static Optional<Signal> open(Path file) throws IOException {
        try (ComplexRow row = new ComplexRow(file)) {
            for (int n = 0; n < CELLS_SNIFFED; n++) {
                String cell = row.nextCell();
                if (cell == null || !row.take(cell, new double[2], 0)) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(ComposedSignal.of(Signal.Coding.UNDECLARED, () -> new ComplexRow(file)));
    }

    private @Nullable String nextCell() throws IOException {
        while (true) {
            line = input.lineNumber();
            String cell = input.readUpTo(SEPARATORS);
            if (cell == null || !cell.isEmpty()) {
                return cell;
            }
        }
    }

    private boolean take(String cell, double[] iq, int at) {
        return line == 0 && Cell.read(WRAPPING.matcher(cell).replaceAll(""), iq, at) == 2;
    }

    @Override
    public int read(double[] iq) throws IOException {
        int count = 0;
        for (String cell; 2 * count + 1 < iq.length && (cell = nextCell()) != null; count++, samples++) {
            if (!take(cell, iq, 2 * count)) {
                throw new BadInputException(
                        line > 0
                                ? file
                                        + " has several rows of complex numbers. Choose a column, as in --signal column2, or save one row."
                                : file + " has " + MessageText.excerpt(cell) + " in cell " + (samples + 1)
                                        + ", which is not a complex number such as 1+2i. Mend it.");
            }
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
