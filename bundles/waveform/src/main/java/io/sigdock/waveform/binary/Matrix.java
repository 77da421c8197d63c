package io.sigdock.waveform.binary;

import io.sigdock.api.waveform.Signal;
import io.sigdock.waveform.dsp.Sampled;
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
record Matrix(Strand real, @Nullable Strand imaginary, int step, long inner, long outer, Signal.Coding coding) {
    private static final int MOST_SIGNALS = 256;

    long size() {
        return inner * outer;
    }

    /** Time runs along the longer side. Two real rows or columns are I and Q, and other ones are each a signal. */
    Map<String, Sampled> signals(String name) {
        long channels = Math.min(inner, outer);
        Map<String, Sampled> signals = new LinkedHashMap<>();
        if (imaginary == null && channels == 2) {
            return Map.of(name, Strand.signal(channel(real, 0), channel(real, 1), size() / 2, coding));
        }
        for (int n = 0; n < Math.min(channels, MOST_SIGNALS); n++) {
            signals.put(
                    channels == 1 ? name : (name.isEmpty() ? "" : name + ":") + (n + 1),
                    Strand.signal(
                            channel(real, n),
                            imaginary == null ? null : channel(imaginary, n),
                            size() / channels,
                            coding));
        }
        return signals;
    }

    private Strand channel(Strand values, long n) {
        return inner <= outer ? values.every(step * n, step * inner) : values.every(step * n * inner, step);
    }
}
