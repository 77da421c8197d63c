package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.sigdock.api.simulator.Simulator;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.LxiSweepAssertions;
import io.sigdock.fixture.Peers;
import io.sigdock.fixture.Web;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Uses each bundle once in a fresh Felix. The bundles' own tests share one class loader and start every bundle, so they
 * cannot find a missing import, a library package that was not copied, or a bundle that is not started on demand.
 */
class BundlesInFelixIT extends Bench {
    private static final String MXG = "SIM::N5182A";

    @Test
    void aWorkbookIsRead() throws Exception {
        Peers.require(
                "python3-openpyxl and python3-xlsxwriter", "/usr/bin/python3", "-c", "import openpyxl, xlsxwriter");
        Peers.python("write_workbooks.py", folder).finish().succeeded();
        assertThat(sigdock("sweep", MXG, "--list", folder.resolve("list.xlsx"), "--wait")
                        .succeeded()
                        .err())
                .contains("2 points");
    }

    @Test
    void everyContainerAndCompressionIsRead() throws Exception {
        Peers.require(
                "python3-h5py, python3-hdf5storage and python3-soundfile",
                "/usr/bin/python3",
                "-c",
                "import h5py, hdf5storage, soundfile");
        for (String script : List.of("write_containers.py", "write_signals.py")) {
            JsonObject written = Peers.python(script, Files.createDirectory(folder.resolve(script)))
                    .finish()
                    .json();
            assertThat(written.getAsJsonArray("cases").asList())
                    .isNotEmpty()
                    .map(each -> each.getAsJsonObject())
                    .allSatisfy(each -> sigdock(
                                    "wave",
                                    "convert",
                                    each.get("file").getAsString(),
                                    folder.resolve("out.npy"),
                                    split(each.get("options").getAsString()))
                            .succeeded());
        }
    }

    @Test
    void plotsAreDrawn() {
        for (String name : List.of("plot.png", "plot.svg")) {
            sigdock("wave", "plot", Checkout.EXAMPLE, folder.resolve(name)).succeeded();
            assertThat(folder.resolve(name)).isNotEmptyFile();
        }
    }

    @Test
    void aWaveformIsSentByFtp() {
        Simulator.Server server = dock.service(Simulator.class).serve("N5182A");
        assertThat(sigdock("play", server.addresses().get(0), Checkout.EXAMPLE, "--verify", "--via", server.ftp())
                        .succeeded()
                        .out())
                .contains("read back and identical");
    }

    @Test
    void aSweepIsSynchronisedByLxiEvents() {
        LxiSweepAssertions.assertInOrder(
                sigdock("lxi", "sweep", MXG, "SIM::N9020A", split("--start 1GHz --stop 2GHz --points 101 --json"))
                        .json());
    }

    @Test
    void aMessagePassesThroughAnAnalyzer() {
        assertThat(sigdock("passthru", generator.address(), "SIM::E8257D", "OUTP?")
                        .lines())
                .containsExactly("0");
    }

    @Test
    void theControllerTakesAnUploadAndStreamsEvents() throws Exception {
        try (Web web = serve(MXG);
                Stream<String> events = web.events()) {
            web.send("POST " + A + "/play?filename=a.cf32&rate=1MHz&power=-20&rf=on", cf32(1, 0))
                    .json();
            assertThat(events.anyMatch(line -> line.contains("\"rf\":true"))).isTrue();
            web.send("PUT " + A + "/files/BIN:a%20b", "abc").json();
            assertThat(web.get(A + "/files/BIN:a%20b").body()).isEqualTo("abc");
            assertThat(web.raw("GET /" + A + " HTTP/1.1\nHost: rebound.example"))
                    .contains("403");
        }
    }
}
