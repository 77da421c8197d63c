package io.sigdock.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HalfwayTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 966, 968, 970, 5000})
    void itEqualsAPlainConvolutionAcrossItsBlocks(int values) {
        int edge = 2 * Halfway.REACH;
        float[] iq = new float[values + 2 * edge];
        Random random = new Random(values);
        for (int n = 0; n < iq.length; n++) {
            iq[n] = random.nextFloat(-1, 1);
        }
        float[] found = new float[iq.length];
        new Halfway().estimate(iq, edge, edge + values, found);

        double[] taps = PeakWindow.filter(Halfway.REACH, 0.5);
        for (int n = edge; n < edge + values; n++) {
            double sum = 0;
            for (int k = 0; k < taps.length; k++) {
                sum += taps[k] * iq[n + 2 * (k + 1 - Halfway.REACH)];
            }
            assertThat((double) found[n]).isCloseTo(sum, within(1e-5));
        }
    }
}
