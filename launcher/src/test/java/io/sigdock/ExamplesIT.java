package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The example programs and scripts, run on the built distribution. */
class ExamplesIT extends Bench {
    @Test
    void theExampleSignalIsWhatItsProgramMakes() throws Exception {
        Child.java("examples/MakeQpsk.java", folder).finish().succeeded();
        for (String name : List.of("qpsk.sigmf-meta", "qpsk.sigmf-data")) {
            assertThat(folder.resolve(name)).hasSameBinaryContentAs(Checkout.EXAMPLE.resolveSibling(name));
        }
    }

    @Test
    void theGuidesEqualizerUndoesAGainAndADelay() throws Exception {
        String target = served("N5182A", "socket");
        // Half the amplitude, one sample late.
        Path trace = Files.write(
                folder.resolve("trace.csv"),
                IntStream.range(-4, 4)
                        .mapToObj(bin -> 0.5 * Math.cos(Math.PI * bin / 4) + "," + -0.5 * Math.sin(Math.PI * bin / 4))
                        .toList());
        Child.java("examples/guide/Equalizer.java", target, trace).finish().succeeded();
        assertThat(Stream.of(ask(target, ":MEM:DATA:FIR? \"EQ\"").split(","))
                        .skip(2)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0}, within(1e-6));
    }

    @Test
    void theGuidesGpibExamplesRun() throws Exception {
        assertThat(Child.script("examples/guide/gpib.sh", served("E4438C", "vxi11"))
                        .finish()
                        .succeeded()
                        .out())
                .containsSubsequence(
                        "500 kHz",
                        "external-2",
                        "100 kHz",
                        "10 points, started",
                        "101 points, finished",
                        "5 MHz",
                        "6 GHz",
                        "5 MHz",
                        "no faults",
                        "+5.00000000000E+006");
    }

    @ParameterizedTest
    @CsvSource({"vxi11, a service request", "socket, polling"})
    void theGuidesServiceRequestExampleHearsTheEndOfTheSweep(String scheme, String how) throws Exception {
        Outcome example = Child.java("examples/guide/EndOfSweep.java", served("N5182A", scheme))
                .finish();
        assertThat(example.lines()).containsExactly("The sweep ended, as " + how + " showed");
    }
}
