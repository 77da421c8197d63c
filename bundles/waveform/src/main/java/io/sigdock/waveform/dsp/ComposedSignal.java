package io.sigdock.waveform.dsp;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.waveform.Signal;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** A signal put together from parts. Immutable. */
public record ComposedSignal(
        Coding coding,
        Source source,
        Optional<Frequency> sampleRate,
        Optional<Frequency> centreFrequency,
        Optional<Block> markers,
        List<String> notes)
        implements Signal {
    /** Opens a pass over the samples. */
    public interface Source {
        Samples open() throws IOException;
    }

    /** Changes so many samples in place. */
    public interface Mapping {
        void apply(double[] iq, int samples);
    }

    /** Puts sample {@code n} at {@code iq[at]} and the value after it. */
    public interface Formula {
        void sample(long n, double[] iq, int at);
    }

    public static ComposedSignal of(Coding coding, Source source) {
        return new ComposedSignal(coding, source, Optional.empty(), Optional.empty(), Optional.empty(), List.of());
    }

    public static ComposedSignal of(Signal signal) {
        return new ComposedSignal(
                signal.coding(),
                signal::read,
                signal.sampleRate(),
                signal.centreFrequency(),
                signal.markers(),
                signal.notes());
    }

    public static ComposedSignal computed(long samples, Formula formula) {
        return of(Coding.FLOAT, () -> new Samples() {
            private long next;

            @Override
            public int read(double[] iq) {
                int count = (int) Math.min(samples - next, iq.length / 2);
                for (int n = 0; n < count; n++) {
                    formula.sample(next++, iq, 2 * n);
                }
                return count;
            }

            @Override
            public void close() {}
        });
    }

    @Override
    public Samples read() throws IOException {
        return source.open();
    }

    public ComposedSignal from(Coding otherCoding, Source other) {
        return new ComposedSignal(otherCoding, other, sampleRate, centreFrequency, markers, notes);
    }

    public ComposedSignal mapped(Coding otherCoding, Mapping mapping) {
        return from(otherCoding, () -> {
            Samples pass = read();
            return new Samples() {
                @Override
                public int read(double[] iq) throws IOException {
                    int count = pass.read(iq);
                    mapping.apply(iq, count);
                    return count;
                }

                @Override
                public void close() throws IOException {
                    pass.close();
                }
            };
        });
    }

    public ComposedSignal times(double factor) {
        return factor == 1
                ? this
                : mapped(Coding.FLOAT, (iq, samples) -> {
                    for (int n = 0; n < 2 * samples; n++) {
                        iq[n] *= factor;
                    }
                });
    }

    public ComposedSignal fromPolar() {
        return mapped(Coding.FLOAT, (iq, samples) -> {
            for (int n = 0; n < 2 * samples; n += 2) {
                Fft.rotate(iq, n, iq[n], 0, Math.cos(iq[n + 1]), Math.sin(iq[n + 1]));
            }
        });
    }

    /** A rate that makes no sense counts as none. */
    public ComposedSignal at(OptionalDouble rate, OptionalDouble centre) {
        return at(hertz(rate).filter(SAMPLE_RATES::contains), hertz(centre));
    }

    public ComposedSignal at(Optional<Frequency> rate, Optional<Frequency> centre) {
        return new ComposedSignal(coding, source, rate, centre, markers, notes);
    }

    // Twelve digits, so that the inverse of a sample period comes out round.
    public static Optional<Frequency> hertz(OptionalDouble value) {
        return value.stream()
                .filter(hertz -> hertz > 1e-4 && hertz < 1e13)
                .mapToObj(hertz -> new Frequency(new BigDecimal(hertz, new MathContext(12))))
                .findFirst();
    }

    public ComposedSignal marked(Optional<Block> value) {
        return new ComposedSignal(coding, source, sampleRate, centreFrequency, value, notes);
    }

    public ComposedSignal noting(String note) {
        return new ComposedSignal(
                coding,
                source,
                sampleRate,
                centreFrequency,
                markers,
                Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    /** Adds a warning that the signal may differ from the one that the user expects. */
    public ComposedSignal warning(String text) {
        return noting("WARNING: " + text);
    }

    /** Takes every sample of one pass, a chunk at a time. */
    public static void forEach(Signal signal, Mapping action) throws IOException {
        double[] iq = new double[2 * 8192];
        try (Samples pass = signal.read()) {
            for (int count = pass.read(iq); count > 0; count = pass.read(iq)) {
                action.apply(iq, count);
            }
        }
    }
}
