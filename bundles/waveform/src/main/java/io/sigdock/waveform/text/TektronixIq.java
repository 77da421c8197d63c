package io.sigdock.waveform.text;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.SampleCursor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A Tektronix oscilloscope's I/Q export, in which I and Q are on alternate rows of one column. */
final class TektronixIq {
    private TektronixIq() {}

    /** Its type says ANALOG as often as IQ, so the keys of the spectrum view identify it. */
    static boolean describes(HeaderKeys keys) {
        return keys.text("Waveform Type").equalsIgnoreCase("IQ")
                || Stream.of("IQ_centerFrequency", "IQ_span", "IQ_sampleRate")
                        .anyMatch(key -> !keys.text(key).isEmpty());
    }

    /** {@code values} is the column, as a real signal. */
    static ComposedSignal signal(Path file, Signal values, HeaderKeys keys) {
        OptionalDouble announced = keys.number("Record Length");
        OptionalDouble rate = DoubleStream.concat(
                        keys.number("Sample Interval").stream().map(interval -> 1 / (2 * interval)),
                        DoubleStream.concat(
                                keys.number("IQ_sampleRate").stream(),
                                values.sampleRate().stream()
                                        .mapToDouble(rows -> rows.hertz().doubleValue() / 2)))
                .findFirst();
        return ComposedSignal.of(Signal.Coding.UNDECLARED, () -> new Pass(file, new SampleCursor(values), announced))
                .at(rate, keys.number("IQ_centerFrequency"))
                .noting("it is a Tektronix I/Q export, so its rows are I and Q in turn");
    }

    private static final class Pass implements Signal.Samples {
        private final Path file;
        private final SampleCursor values;
        private final OptionalDouble announced;
        private long rows;

        Pass(Path file, SampleCursor values, OptionalDouble announced) {
            this.file = file;
            this.values = values;
            this.announced = announced;
        }

        @Override
        public int read(double[] iq) throws IOException {
            int count = 0;
            while (count < iq.length / 2 * 2) {
                if (!values.next()) {
                    requireWhole();
                    break;
                }
                iq[count++] = values.i();
                rows++;
            }
            return count / 2;
        }

        private void requireWhole() {
            if (announced.orElse((double) rows) != (double) rows) {
                throw new BadInputException(
                        file + " has " + MessageText.count(rows) + " rows, but its Record Length is "
                                + MessageText.count((long) announced.orElseThrow())
                                + ". Copy it again, or remove that line if rows were cut on purpose.");
            }
            if (rows % 2 != 0) {
                throw new BadInputException(file + " has I and Q on alternate rows, but " + MessageText.count(rows)
                        + " of them. Copy it again, or remove the last row.");
            }
        }

        @Override
        public void close() throws IOException {
            values.close();
        }
    }
}
