package io.sigdock.waveform.array;

import io.sigdock.api.waveform.Signal;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.binary.Datatype;
import io.sigdock.waveform.binary.Region;
import io.sigdock.waveform.binary.StridedValues;
import io.sigdock.waveform.dsp.ComposedSignal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A vector or a matrix of numbers in a file.
 *
 * @param imaginary null for real values
 * @param step values from one element to the next, which is 2 where real and imaginary parts alternate
 * @param inner the length of the dimension whose elements are neighbours in the file
 */
record Matrix(
        StridedValues real, @Nullable StridedValues imaginary, int step, long inner, long outer, Signal.Coding coding) {
    private static final int MOST_SIGNALS = 256;

    /** For elements that lie one after another, each with both of its parts, as NumPy and HDF5 store them. */
    static Matrix ofElements(Region data, Datatype type, long inner, long outer) {
        long elements = inner * outer;
        data.first(
                Math.min(elements, Long.MAX_VALUE / type.sampleBytes()) * type.sampleBytes(),
                MessageText.count(elements) + " values");
        StridedValues values = new StridedValues(data, type);
        // NumPy's default integers are wide whatever they hold.
        Signal.Coding coding = type.kind() == 'i' && type.bytes() > 2 ? Signal.Coding.UNDECLARED : type.coding();
        return new Matrix(
                values, type.complex() ? values.every(1, 1) : null, type.complex() ? 2 : 1, inner, outer, coding);
    }

    long size() {
        return inner * outer;
    }

    /** Of each of its signals. */
    long samples() {
        return Math.max(inner, outer);
    }

    /** Time runs along the longer side. Two real rows or columns are I and Q, and other ones are each a signal. */
    Map<String, ComposedSignal> signals(String name) {
        long channels = Math.min(inner, outer);
        Map<String, ComposedSignal> signals = new LinkedHashMap<>();
        if (imaginary == null && channels == 2) {
            return Map.of(name, StridedValues.signal(channel(real, 0), channel(real, 1), size() / 2, coding));
        }
        if (channels == 1
                && step == 2
                && real.bias() == 0
                && coding == real.type().coding()) {
            // One pass over the bytes, which matters where they are compressed.
            Datatype pair = real.type().asComplex();
            return Map.of(
                    name,
                    real.region()
                            .first(size() * pair.sampleBytes(), "its values")
                            .signal(pair));
        }
        for (int n = 0; n < Math.min(channels, MOST_SIGNALS); n++) {
            signals.put(
                    channels == 1 ? name : (name.isEmpty() ? "" : name + ":") + (n + 1),
                    StridedValues.signal(
                            channel(real, n),
                            imaginary == null ? null : channel(imaginary, n),
                            size() / channels,
                            coding));
        }
        return signals;
    }

    private StridedValues channel(StridedValues values, long n) {
        return inner <= outer ? values.every(step * n, step * inner) : values.every(step * n * inner, step);
    }
}
