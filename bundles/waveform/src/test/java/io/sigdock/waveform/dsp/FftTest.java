package io.sigdock.waveform.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FftTest {
    @Test
    void everyBinIsTheSumThatDefinesIt() {
        double[] iq = new Random(1).doubles(128).toArray();
        double[] spectrum = iq.clone();
        Fft fft = new Fft(64);
        fft.forward(spectrum);
        for (int bin = 0; bin < 64; bin++) {
            double step = 2 * Math.PI * bin / 64;
            assertThat(spectrum[2 * fft.positionOf(bin)])
                    .isCloseTo(
                            IntStream.range(0, 64)
                                    .mapToDouble(
                                            n -> iq[2 * n] * Math.cos(step * n) + iq[2 * n + 1] * Math.sin(step * n))
                                    .sum(),
                            within(1e-9));
        }
    }
}
