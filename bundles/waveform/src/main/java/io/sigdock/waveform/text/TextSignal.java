package io.sigdock.waveform.text;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.MessageText;
import io.sigdock.support.TextInput;
import io.sigdock.waveform.dsp.ComposedSignal;
import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** A text file whose layout is known. Every line from the first row on must be a row, a comment or empty. */
record TextSignal(Path file, long firstLine, Separator separator, IqColumns columns, Optional<TimeColumn> time)
        implements ComposedSignal.Source {

    static double[] row(TextInput input, String line, Separator separator, int width) {
        double[] numbers = separator.numbers(line);
        if (numbers == null) {
            throw notARow(input.place(), line);
        }
        if (numbers.length != width) {
            throw new BadInputException(input.place() + " has " + numbers.length + " of the " + width
                    + " numbers that the first row has: " + MessageText.excerpt(line)
                    + ". Mend the line; if it is the last, the file may be truncated.");
        }
        return numbers;
    }

    static BadInputException notARow(String place, String line) {
        return new BadInputException(place + " is not a row of numbers: " + MessageText.excerpt(line)
                + ". Mend it, or begin it with # if it is a remark.");
    }

    @Override
    public Signal.Samples open() throws IOException {
        TextInput input = TextInput.open(file, TextFormat.MAX_LINE_LENGTH);
        PlainRow plain = new PlainRow(separator);
        double[] numbers = new double[columns.width()];
        DoubleConsumer times = time.map(column -> column.follow(input)).orElse(value -> {});
        int timeColumn = time.map(column -> column.column).orElse(0);
        return new Signal.Samples() {
            @Override
            public int read(double[] iq) throws IOException {
                int values = 0;
                while (values + 1 < iq.length) {
                    CharBuffer line = input.readChars();
                    if (line == null) {
                        break;
                    }
                    boolean isPlain = input.lineNumber() >= firstLine && plain.read(line, numbers);
                    if (isPlain || (input.lineNumber() >= firstLine && !Separator.holdsNothing(line.toString()))) {
                        double[] row = isPlain ? numbers : row(input, line.toString(), separator, columns.width());
                        iq[values++] = finite(input, row[columns.i()]);
                        iq[values++] = columns.q() < 0 ? 0 : columns.qFactor() * finite(input, row[columns.q()]);
                        times.accept(row[timeColumn]);
                    }
                }
                return values / 2;
            }

            @Override
            public void close() throws IOException {
                input.close();
            }
        };
    }

    private static double finite(TextInput input, double value) {
        if (!Double.isFinite(value)) {
            throw new BadInputException(input.place() + " holds " + value + ". Repair the signal.");
        }
        return value;
    }
}
