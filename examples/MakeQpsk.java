package examples;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Makes the example signal: {@code java MakeQpsk.java FOLDER}. The pulses wrap round, so it loops without a jump. */
public final class MakeQpsk {
    private static final int SYMBOLS = 500;
    private static final int SAMPLES_PER_SYMBOL = 4;
    private static final int SAMPLES = SYMBOLS * SAMPLES_PER_SYMBOL;
    private static final int PULSE_REACH = 16 * SAMPLES_PER_SYMBOL;
    private static final double ROLL_OFF = 0.35;
    private static final String META = """
            {
              "global": {
                "core:datatype": "cf32_le",
                "core:sample_rate": 4000000,
                "core:version": "1.2.0",
                "core:description": "QPSK at 1 Msym/s, root-raised-cosine 0.35, made by MakeQpsk.java"
              },
              "captures": [{ "core:sample_start": 0 }],
              "annotations": []
            }
            """;

    private MakeQpsk() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments.length == 0 ? "." : arguments[0]);
        Random bits = new Random(1);
        double[] iq = new double[2 * SAMPLES];
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            for (int channel = 0; channel < 2; channel++) {
                double level = bits.nextBoolean() ? 0.5 : -0.5;
                for (int offset = -PULSE_REACH; offset <= PULSE_REACH; offset++) {
                    int sample = Math.floorMod(symbol * SAMPLES_PER_SYMBOL + offset, SAMPLES);
                    iq[2 * sample + channel] += level * pulse((double) offset / SAMPLES_PER_SYMBOL);
                }
            }
        }
        ByteBuffer data = ByteBuffer.allocate(iq.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (double value : iq) {
            data.putFloat((float) value);
        }
        Files.write(folder.resolve("qpsk.sigmf-data"), data.array());
        Files.writeString(folder.resolve("qpsk.sigmf-meta"), META);
    }

    // The formula's other gap, at 1 / (4 * ROLL_OFF) symbols, falls between the samples.
    private static double pulse(double symbols) {
        if (symbols == 0) {
            return 1 - ROLL_OFF + 4 * ROLL_OFF / Math.PI;
        }
        double angle = Math.PI * symbols;
        double edge = 4 * ROLL_OFF * symbols;
        return (StrictMath.sin(angle * (1 - ROLL_OFF)) + edge * StrictMath.cos(angle * (1 + ROLL_OFF)))
                / (angle * (1 - edge * edge));
    }
}
