package io.sigdock.generator;

import static io.sigdock.api.quantity.Frequency.ghz;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.sweep.Sweep;
import io.sigdock.api.sweep.Sweeper;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loading and starting sweeps. */
class SweepTest extends FixtureTestBase {
    private static final String MXG = "SIM::N5182A";
    private static final String TWO_POINTS = "2 points, 100 MHz to 1 GHz, -30 dBm to -20 dBm";

    private Path list(int points, int peakAt) throws IOException {
        return Files.writeString(
                folder.resolve("list.csv"),
                "Frequency (MHz),Power (dBm)\n"
                        + IntStream.rangeClosed(1, points)
                                .mapToObj(n -> (1000 + n) + "," + (n == peakAt ? "5" : "-30.5"))
                                .collect(Collectors.joining("\n")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"N5182A", "E4438C", "E8257D"})
    void theLongestListLoadsInThreeRoundTripsAfterIdentification(String model) throws IOException {
        String target = served(model, "socket");
        traced("sweep", target, "--list " + list(1601, 0) + " --rf on").succeeded();
        // Identifying a simulator on the network takes two round trips, because all have the same serial number.
        assertThat(trace('<')).hasSize(2 + 3);
        assertThat(ask(target, ":LIST:FREQ:POIN?;:LIST:POW:POIN?;:OUTP?;:STAT:OPER:COND?"))
                .isEqualTo("+1601;+1601;1;+8");
        assertThat(ask(target, ":LIST:FREQ?")).endsWith(",+2.60100000000E+009");
    }

    @Test
    void aListThatCannotBeSweptChangesNothing() throws IOException {
        limit(MXG, "0 dBm");
        traced("sweep", MXG, "--list " + list(1602, 0)).failed(2, "1,602 points", "takes 1,601");
        assertOnlyAsked();
        traced("sweep", MXG, "--list " + list(900, 777)).failed(2, "Point 777", "maxPower");
        assertOnlyAsked();
        for (String options : List.of(
                "--start-power -9 --stop-power 1",
                "--start 1GHz --stop 7GHz",
                "--start 1GHz --stop 2GHz --dwell 1us",
                "--start 1GHz --stop 2GHz --freq 1GHz",
                "--start 1GHz --stop 2GHz --continuous --wait")) {
            traced("sweep", MXG, options + " --points 3").failed(2, "sigdock: ");
            assertOnlyAsked();
        }
        ask(MXG, "POW 5");
        traced("sweep", MXG, "--start 1GHz --stop 2GHz --points 3 --rf on").failed(2, "RF may not go on");
        assertOnlyAsked();
    }

    @ParameterizedTest
    @ValueSource(strings = {"socket", "vxi11", "hislip"})
    void theSimulatorHoldsOpcUntilTheSweepEnds(String scheme) {
        Sweeper sweeper = dock.open(served("N5182A", scheme), Sweeper.class);
        sweeper.start(Sweep.steps(ghz(1), ghz(2), 100));
        assertThat(sweeper.connection().query("*OPC?;:STAT:OPER:COND?").text()).isEqualTo("1;+0");
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Outcome sweep(String name, String options) {
        return sigdock("sweep", MXG, "--list", folder.resolve(name), split(options));
    }

    @Test
    void aListShowsItsRangeOrNamesTheUnclearTitle() throws IOException {
        file("remark.csv", "Frequency (MHz),Power (dBm),Remark\n100,-20,\"first\nband\"\n1000,-30,second\n");
        assertThat(sweep("remark.csv", "").succeeded().err()).contains(TWO_POINTS, "'Remark'");
        file("minus.csv", "Frequency,Level (-dBm)\n1e8,20\n1e9,30\n");
        sweep("minus.csv", "").failed(2, "'Level (-dBm)'", "--unit");
        assertThat(sweep("minus.csv", "--unit -dBm --column level=2")
                        .succeeded()
                        .err())
                .contains(TWO_POINTS);
    }
}
