package io.sigdock.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Peers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Resampling and plots, in {@code wave} and in {@code play}. */
class PlaySignalFilesTest extends FixtureTestBase {
    @BeforeAll
    static void requirePeers() {
        Peers.require("python3-scipy and sox", "sh", "-c", "/usr/bin/python3 -c 'import scipy' && sox --version");
    }

    private JsonObject measure(String what) throws Exception {
        JsonObject figures =
                Peers.python("measure_signals.py", what, folder).finish().json();
        System.out.println(what + ": " + figures);
        return figures;
    }

    private static double[] doubles(Path file, int skip) throws IOException {
        DoubleBuffer values = ByteBuffer.wrap(Files.readAllBytes(file))
                .position(skip)
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer();
        return IntStream.range(0, values.limit()).mapToDouble(values::get).toArray();
    }

    @Test
    void resamplingKeepsATonesPitchAndLeavesNoImage() throws Exception {
        Path tone = folder.resolve("tone.sigmf-meta");
        sigdock("wave", "make", "tone", tone, split("--rate 200MHz --offset 42MHz"))
                .succeeded();
        for (String rate : List.of("100000000", "122880000", "500000000")) {
            sigdock("wave", "convert", tone, folder.resolve(rate + ".npy"), "--resample", rate)
                    .succeeded();
        }
        assertThat(measure("resampled").asMap()).hasSize(3).allSatisfy((rate, figures) -> {
            assertThat(figures.getAsJsonArray().get(0).getAsDouble()).isCloseTo(42e6, within(42.0));
            assertThat(figures.getAsJsonArray().get(1).getAsDouble()).isLessThan(-80);
        });
        play(tone, "").failed(2, "--resample");
        assertThat(play(tone, "--resample 100MHz --json")
                        .json()
                        .get("sampleRateHz")
                        .getAsDouble())
                .isEqualTo(1e8);
    }

    @Test
    void plotsAreLabelledAndKeepAFileNameAsText() throws Exception {
        Path file = Files.move(cf32(new Random(1).doubles(400).toArray()), folder.resolve("a&b.cf32"));
        play(file, "--rate 1MHz --plot " + folder.resolve("sent.svg")).succeeded();
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("sent.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("a&b.cf32", "Spectrum", "CCDF", "Constellation", "Offset from the carrier (kHz)");
        sigdock("wave", "plot", Checkout.EXAMPLE, folder.resolve("plot.png")).succeeded();
        assertThat(ImageIO.read(folder.resolve("plot.png").toFile()).getWidth()).isGreaterThan(1000);
    }
}
