package io.sigdock.api.data;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/**
 * A filter's taps.
 *
 * @param imaginary none for a real filter
 * @param ratio the taps for each symbol
 */
public record Fir(List<Double> real, List<Double> imaginary, int ratio) {
    public static final int MAX_TAPS = 1024;

    public Fir {
        real = List.copyOf(real);
        imaginary = List.copyOf(imaginary);
        if (real.isEmpty() || real.size() > MAX_TAPS || ratio < 1 || ratio > 32) {
            throw new BadInputException("A filter has 1 to " + MAX_TAPS + " taps and a ratio of 1 to 32, not "
                    + real.size() + " and " + ratio + ".");
        }
        if ((!imaginary.isEmpty() && imaginary.size() != real.size())
                || !Stream.concat(real.stream(), imaginary.stream()).allMatch(Double::isFinite)) {
            throw new BadInputException("Every tap must be finite, and all real or all complex.");
        }
    }

    public boolean isComplex() {
        return !imaginary.isEmpty();
    }

    public Frequency tapRate(Frequency symbolRate) {
        return new Frequency(symbolRate.hertz().multiply(BigDecimal.valueOf(ratio)));
    }
}
