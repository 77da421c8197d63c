package io.sigdock.simulator.device.subsystem;

import io.sigdock.simulator.scpi.BlockData;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.stream.IntStream;

/** Interpolates by 4, as an ESG does. It shares no code with the driver's prediction. */
final class Dac {
    private static final int EXAMINED_SAMPLES = 65_536;
    private static final int HALF = 16;
    private static final double FULL_SCALE = 32_768 * 1.01;
    private static final double[][] PHASES = IntStream.rangeClosed(1, 3)
            .mapToObj(quarter -> IntStream.range(0, 2 * HALF)
                    .mapToDouble(tap -> {
                        double x = Math.PI * (tap - HALF + 1 - quarter / 4.0);
                        return Math.sin(x) / x * (1 + Math.cos(x / HALF)) / 2;
                    })
                    .toArray())
            .toArray(double[][]::new);

    private Dac() {}

    static boolean overRanges(BlockData waveform, double scaling) {
        ShortBuffer values =
                ByteBuffer.wrap(waveform.start(4 * EXAMINED_SAMPLES)).asShortBuffer();
        int count = values.limit();
        int last = waveform.size() == 2L * count ? count : count - 4 * HALF;
        for (int n = 0; n < last; n++) {
            // Between two small values, no signal of this bandwidth reaches full scale.
            int larger = Math.max(
                    Math.abs(values.get((n + 2 * HALF - 2) % count)), Math.abs(values.get((n + 2 * HALF) % count)));
            for (int phase = 0; phase < PHASES.length && larger * scaling > 0.4 * FULL_SCALE; phase++) {
                double sum = 0;
                for (int tap = 0; tap < 2 * HALF; tap++) {
                    sum += PHASES[phase][tap] * values.get((n + 2 * tap) % count);
                }
                if (Math.abs(sum) * scaling > FULL_SCALE) {
                    return true;
                }
            }
        }
        return false;
    }
}
