package io.sigdock.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MidpointInterpolatorTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 966, 968, 970, 5000})
    void itEqualsAPlainConvolutionAcrossItsBlocks(int values) {
        int edge = 2 * MidpointInterpolator.REACH;
        float[] iq = new float[values + 2 * edge];
        Random random = new Random(values);
        for (int n = 0; n < iq.length; n++) {
            iq[n] = random.nextFloat(-1, 1);
        }
        float[] found = new float[iq.length];
        new MidpointInterpolator().estimate(iq, edge, edge + values, found);

        double[] taps = PeakWindow.filter(MidpointInterpolator.REACH, 0.5);
        for (int n = edge; n < edge + values; n++) {
            double sum = 0;
            for (int k = 0; k < taps.length; k++) {
                sum += taps[k] * iq[n + 2 * (k + 1 - MidpointInterpolator.REACH)];
            }
            assertThat((double) found[n]).isCloseTo(sum, within(1e-5));
        }
    }
}
