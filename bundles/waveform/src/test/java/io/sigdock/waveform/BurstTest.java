package io.sigdock.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.waveform.dsp.ComposedSignal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BurstTest {
    private static final int SAMPLES = 20_000;

    /** A tone with this envelope, and noise of this RMS on each of I and Q. */
    private static Waveform waveform(IntToDoubleFunction envelope, double noise) throws IOException {
        Random random = new Random(1);
        double[] iq = IntStream.range(0, 2 * SAMPLES)
                .mapToDouble(n -> envelope.applyAsDouble(n / 2) * Math.cos(0.3 * (n / 2) - n % 2 * Math.PI / 2)
                        + noise * random.nextGaussian())
                .toArray();
        Signal signal =
                ComposedSignal.computed(SAMPLES, (n, into, at) -> System.arraycopy(iq, 2 * (int) n, into, at, 2));
        return WaveformPreparer.of(Path.of("signal"), "made", signal, LoadOptions.DEFAULT);
    }

    private static Arguments signal(String name, IntToDoubleFunction envelope, double noise, double dutyCycle) {
        return Arguments.of(name, envelope, noise, dutyCycle);
    }

    static Stream<Arguments> signals() {
        return Stream.of(
                signal("a tone", n -> 1, 0, 1),
                signal("noise", n -> 0, 1, 1),
                signal("two tones with a slow beat", n -> Math.cos(Math.PI * n / 5000), 0, 1),
                signal("slow full AM", n -> 1 + Math.cos(2 * Math.PI * n / 10_000), 0, 1),
                signal("every other sample zero", n -> n % 2, 0, 1),
                signal("a level step of 10 dB", n -> n < SAMPLES / 2 ? 1 : 0.316, 0, 1),
                signal("a 1% pulse", n -> n < 200 ? 1 : 0, 0, 0.01),
                signal("a 1% pulse above a floor", n -> n < 200 ? 1 : 0.001, 0, 0.01),
                signal("short fast pulses", n -> n % 20 < 2 ? 1 : 0, 0, 0.1),
                signal("time division at 70%", n -> n % 5000 < 3500 ? 1 : 0, 0, 0.7),
                signal("recorded bursts at 20 dB SNR", n -> n % 8000 < 1000 ? 1 : 0, 0.07, 0.15));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("signals")
    void theDutyCycleIsOneOnlyForAContinuousSignal(
            String name, IntToDoubleFunction envelope, double noise, double dutyCycle) throws IOException {
        assertThat(waveform(envelope, noise).dutyCycle()).isCloseTo(dutyCycle, within(dutyCycle == 1 ? 0 : 0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.07})
    void theBurstMarkerEndsTwoSamplesBeforeEachBurst(double noise) throws IOException {
        Waveform marked = waveform(n -> n % 8000 < 1000 ? 1 : 0, noise).withBurstMarker(4);
        byte[] track = marked.markers().orElseThrow().open().readAllBytes();
        assertThat(IntStream.range(0, SAMPLES).filter(n -> track[n] != (n % 8000 < 998 ? 8 : 0)))
                .isEmpty();
        assertThat(marked.usedMarkers()).containsExactly(4);
    }
}
