package io.sigdock.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sigdock.api.waveform.Levels;
import io.sigdock.api.waveform.Scale;
import io.sigdock.api.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScalingTest extends SignalFiles {
    @Test
    void unscaledFloatsMapOneToFullScale() throws IOException {
        assertThat(counts(load(cf32(1, -1, 0.25, -0.00002), Scale.NONE))).startsWith(32_767, -32_767, 8192, -1);
    }

    @Test
    void countsAreRoundedToNearestAndHalvesToEven() throws IOException {
        double[] iq = IntStream.rangeClosed(-131_068, 131_071)
                .mapToDouble(quarters -> Math.min(32_767, quarters / 4.0))
                .toArray();
        assertThat(counts(load(cf32(iq), Scale.parse("100%"))))
                .isEqualTo(DoubleStream.of(iq)
                        .mapToInt(value -> (int) Math.rint(value))
                        .toArray());
    }

    @Test
    void aPercentageSetsTheLargestSample() throws IOException {
        assertThat(counts(load(cf32(1e-4, -2e-4), Scale.parse("70%")))).startsWith(11_468, -22_937);
    }

    @Test
    void sixteenBitFilesPassBitForBitUnlessAskedOtherwise() throws IOException {
        byte[] data = new byte[4000];
        new Random(11).nextBytes(data);
        data[0] = (byte) 0x80;
        data[1] = 0;
        Waveform waveform = waveforms.load(Files.write(folder.resolve("in.bin"), data));
        waveforms.save(waveform, folder.resolve("out.waveform"));
        assertThat(folder.resolve("out.waveform")).hasBinaryContent(data);
        assertThat(waveform.runtimeScaling()).isLessThan(70);
    }

    @Test
    void aToneOfAnyFrequencyAndPhasePeaksAtItsAmplitude() throws IOException {
        Random random = new Random(12);
        for (int trial = 0; trial < 60; trial++) {
            int samples = trial < 50 ? 60 + random.nextInt(400) : 16_000 + random.nextInt(20_000);
            double step = 2 * Math.PI * random.nextInt(1, samples * 48 / 100) / samples;
            double phase = random.nextDouble() * 7;
            double[] iq = IntStream.range(0, 2 * samples)
                    .mapToDouble(n -> n % 2 == 0 ? 0 : Math.sin(step * (n / 2) + phase))
                    .toArray();
            assertThat(load(cf32(iq), Scale.AUTO).fileLevels().interpolatedPeak())
                    .as("trial %d", trial)
                    .isCloseTo(1, within(0.002));
        }
    }

    @Test
    void theJumpAtTheLoopPointCounts() throws IOException {
        double[] ramp =
                IntStream.range(0, 40_000).mapToDouble(n -> n / 20_000.0 - 1).toArray();
        // Gibbs's overshoot for a step between two samples.
        assertThat(load(cf32(ramp), Scale.AUTO).fileLevels().interpolatedPeak()).isCloseTo(1.282, within(0.005));
    }

    @Test
    void aChirpThatFillsItsBandOvershootsWhereItRepeats() throws IOException {
        double[] iq = IntStream.range(0, 80_000)
                .mapToDouble(n -> Math.cos(0.9 * Math.PI * Math.pow(n / 2 - 20_000, 2) / 40_000 - n % 2 * Math.PI / 2))
                .toArray();
        // As NumPy finds by padding the spectrum.
        assertThat(load(cf32(iq), Scale.AUTO).fileLevels().interpolatedPeak()).isCloseTo(1.183, within(0.01));
    }

    @Test
    void levelsAreMeasured() throws IOException {
        Levels levels = load(cf32(0.3, 0.4, 0, 0, 0, 0, 0, 0), Scale.NONE).fileLevels();
        assertThat(levels.peak()).isCloseTo(0.4, within(1e-6));
        assertThat(levels.rms()).isCloseTo(0.25, within(1e-6));
        assertThat(levels.crestFactorDb()).isCloseTo(6.0206, within(1e-3));
    }

    @Test
    void silenceIsPlayedOnlyUnscaled() throws IOException {
        assertThatThrownBy(() -> load(cf32(0, 0), Scale.AUTO)).hasMessageContaining("--scale none");
        assertThat(counts(load(cf32(0, 0), Scale.NONE))).hasSize(120).containsOnly(0);
    }

    @Test
    void aFileThatChangesAfterItWasMeasuredLeavesNothingHalfWritten() throws IOException {
        Waveform waveform = load(cf32(0.1, 0.1), Scale.AUTO);
        Path out = Files.writeString(folder.resolve("out.bin"), "before");
        Path in = cf32(0.9, 0.1);
        assertThatThrownBy(() -> waveforms.save(waveform, out)).hasMessageContaining("changed while it was being read");
        assertThat(out).hasContent("before");
        assertThat(folder.toFile().listFiles()).containsExactlyInAnyOrder(in.toFile(), out.toFile());
    }

    @Test
    void theInputIsNeverOverwritten() throws IOException {
        Path file = Files.write(folder.resolve("in.bin"), new byte[240]);
        assertThatThrownBy(() -> waveforms.save(waveforms.load(file), file)).hasMessageContaining("is the input");
    }
}
