package examples.guide;

import io.sigdock.Sigdock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/**
 * The guide's equalization examples: {@code Equalizer TARGET RESPONSE}. RESPONSE is an analyzer's trace of up to 256 lines
 * of "real,imaginary", evenly spaced from -62.5 MHz upward over 125 MHz. Its inverse is stored on an MXG as the filter EQ.
 */
public final class Equalizer {
    // Keeps a notch in the response from becoming a huge gain.
    private static final double LEAST_POWER = 0.01;

    public static void main(String[] arguments) throws IOException {
        List<double[]> response = Files.readAllLines(Path.of(arguments[1])).stream()
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        int count = response.size();
        int middle = count / 2;
        StringJoiner taps = new StringJoiner(",");
        for (int tap = 0; tap < count; tap++) {
            double real = 0;
            double imaginary = 0;
            for (int bin = 0; bin < count; bin++) {
                double[] value = response.get(bin);
                double gain = 1 / Math.sqrt(Math.max(LEAST_POWER, value[0] * value[0] + value[1] * value[1]));
                double phase = 2 * Math.PI * (bin - middle) * (tap - middle) / count - Math.atan2(value[1], value[0]);
                real += gain * Math.cos(phase) / count;
                imaginary += gain * Math.sin(phase) / count;
            }
            taps.add((float) real + "," + (float) imaginary);
        }
        try (var dock = Sigdock.start();
                var connection = dock.connect(arguments[0])) {
            connection.write(":MEM:DATA:FIR \"EQ\",COMP,1," + taps);
        }
    }
}
