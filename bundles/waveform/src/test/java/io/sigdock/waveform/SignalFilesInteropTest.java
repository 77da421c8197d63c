package io.sigdock.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.sigdock.api.waveform.Waveforms;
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
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Readers, writers and made signals, against NumPy, SciPy, h5py, libsndfile and sox. */
@Tag("slow")
class SignalFilesInteropTest extends FixtureTestBase {
    private static final int NPY_HEADER = 128;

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

    private int convertAll(JsonObject written) throws IOException {
        int count = 0;
        for (JsonElement element : written.getAsJsonArray("cases")) {
            JsonObject each = element.getAsJsonObject();
            String file = each.get("file").getAsString();
            String[] options = split(each.get("options").getAsString());
            JsonElement rate = sigdock("wave", "convert", file, folder.resolve("out.npy"), options, "--json")
                    .json()
                    .get("sampleRateHz");
            double[] actual = doubles(folder.resolve("out.npy"), NPY_HEADER);
            double[] expected = doubles(Path.of(each.get("expected").getAsString()), 0);
            assertThat(actual.length).as(file).isEqualTo(expected.length);
            assertThat(IntStream.range(0, actual.length)
                            .mapToDouble(n -> Math.abs(actual[n] - expected[n]))
                            .max()
                            .orElseThrow())
                    .as(file)
                    .isLessThanOrEqualTo(file.matches(".*\\.(txt|csv)") ? 1e-15 : 0);
            assertThat(rate).as(file).isEqualTo(each.get("rate"));
            sigdock("wave", "convert", file, folder.resolve(count++ + ".auto.bin"), options, "--scale", "auto")
                    .succeeded();
        }
        return count;
    }

    private void assertPeaksFillTheDac(int files) throws Exception {
        assertThat(measure("peaks").asMap())
                .hasSize(files)
                .allSatisfy(
                        (name, peak) -> assertThat(peak.getAsDouble()).as(name).isBetween(0.9, 1.0));
    }

    @Test
    void filesOfOtherProgramsReadExactly() throws Exception {
        int files = convertAll(Peers.python("write_signals.py", folder).finish().json());
        sigdock("wave", "convert", cf32(1, 0, 1, 0, -1, 0, -1, 0), folder.resolve("pattern.auto.bin"))
                .succeeded();
        sigdock("wave", "make", "noise", folder.resolve("noise.auto.bin"), "--bandwidth", "10MHz")
                .succeeded();
        assertPeaksFillTheDac(files + 2);
    }

    @Test
    void containersOfOtherProgramsReadExactly() throws Exception {
        Peers.require(
                "python3-h5py, python3-hdf5storage and python3-soundfile",
                "/usr/bin/python3",
                "-c",
                "import h5py, hdf5storage, soundfile");
        assertThat(convertAll(
                        Peers.python("write_containers.py", folder).finish().json()))
                .isGreaterThan(50);
        Map.of("huge.h5", "limit of 4 GiB", "linked.h5", "iq (a link)", "flipped.h5", "damaged", "cut.mat", "truncated")
                .forEach((file, complaint) ->
                        sigdock("wave", "info", folder.resolve(file)).failed(2, complaint));
    }

    @Test
    void thePublicSamplesReadExactly() throws Exception {
        assertPeaksFillTheDac(convertAll(Peers.python(
                        "write_signals.py", folder, Checkout.sample("README.md").getParent())
                .finish()
                .json()));
        sigdock("wave", "info", Checkout.sample("MultiChannel_Mosaik.csv"))
                .failed(2, "--signal: Kanal0, Kanal1, Kanal2");
    }

    @Test
    void whatWeWriteOthersRead() throws Exception {
        Path file = cf32(new Random(1).doubles(400, -3, 3).toArray());
        for (String extension : List.of("npy", "csv", "cf32", "sigmf-meta", "wav", "bin")) {
            sigdock("wave", "convert", file, folder.resolve("out." + extension), "--rate", "1MHz")
                    .succeeded();
        }
        assertThat(measure("written").asMap())
                .hasSize(5)
                .allSatisfy((format, same) ->
                        assertThat(same.getAsBoolean()).as(format).isTrue());
    }

    @Test
    void madeSignalsAreWhatTheyClaim() throws Exception {
        Map.of(
                        "tone",
                        "--offset -1.23MHz",
                        "multitone",
                        "",
                        "qam",
                        "--order 64 --roll-off 0.22",
                        "psk",
                        "",
                        "barker",
                        "",
                        "noise",
                        "--bandwidth 2MHz",
                        "chirp",
                        "--bandwidth 4MHz",
                        "pulse",
                        "--width 5us --edge 1us")
                .forEach((kind, options) -> sigdock("wave", "make", kind, folder.resolve(kind + ".bin"), split(options))
                        .succeeded());
        JsonObject figures = measure("made");
        ToDoubleFunction<String> figure = name -> figures.get(name).getAsDouble();
        assertThat(figure.applyAsDouble("toneHz")).isCloseTo(-1.23e6, within(1e-3));
        assertThat(figure.applyAsDouble("toneSpursDb")).isLessThan(-90);
        assertThat(figure.applyAsDouble("multitoneSpursDb")).isLessThan(-80);
        assertThat(figure.applyAsDouble("multitoneCrestDb")).isLessThan(3);
        assertThat(figure.applyAsDouble("qamEvmPercent")).isLessThan(0.5);
        assertThat(figure.applyAsDouble("pskEvmPercent")).isLessThan(0.5);
        assertThat(figure.applyAsDouble("barkerSidelobesDb")).isCloseTo(-22.3, within(0.05));
        assertThat(figure.applyAsDouble("noiseOutsideDb")).isLessThan(-70);
        assertThat(figure.applyAsDouble("chirpLargestStepHz")).isCloseTo(2e6, within(1e4));
        assertThat(figure.applyAsDouble("pulseSamples")).isEqualTo(50);
    }

    @Test
    void theSeedDecidesTheSignal() throws IOException {
        List.of("a", "b", "c")
                .forEach(name -> sigdock(
                                "wave",
                                "make",
                                "qam",
                                folder.resolve(name + ".csv"),
                                "--seed",
                                name.equals("c") ? 2 : 1)
                        .succeeded());
        assertThat(folder.resolve("a.csv")).hasSameBinaryContentAs(folder.resolve("b.csv"));
        assertThat(Files.mismatch(folder.resolve("a.csv"), folder.resolve("c.csv")))
                .isNotNegative();
        sigdock("wave", "make", "tone", folder.resolve("d.bin"), "--tones", 3).failed(2, "means nothing for tone");
    }

    @Test
    void infoMeasuresAToneWithAnOffset() throws IOException {
        Path file = cf32(IntStream.range(0, 2000)
                .mapToDouble(n ->
                        n % 2 == 0 ? 0.1 + 0.5 * Math.cos(Math.PI * n / 10) : 0.5 * Math.sin(Math.PI * (n - 1) / 10))
                .toArray());
        JsonObject info = sigdock("wave", "info", file, split("--rate 10MHz --scale none --model N5182A --json"))
                .json();
        assertThat(info.get("dcOffset").getAsDouble()).isCloseTo(0.1, within(1e-4));
        assertThat(info.get("occupiedBandwidthHz").getAsDouble()).isBetween(1e6, 1.1e6);
        assertThat(info.get("loopJump").getAsDouble()).isCloseTo(Math.sin(Math.PI / 10), within(1e-4));
        assertThat(info.get("memory").toString())
                .isEqualTo("[{\"model\":\"N5182A\",\"bytes\":6144,\"fits\":true,\"needsOneOf\":[]}]");
    }

    @Test
    void numpyAgreesOnThePeakBetweenSamples() throws Exception {
        JsonObject expected =
                Peers.python("make_hard_signals.py", folder).finish().json();
        assertThat(expected.size()).isGreaterThan(5);
        expected.asMap()
                .forEach((name, peak) -> assertThat(dock.service(Waveforms.class)
                                .load(folder.resolve(name))
                                .fileLevels()
                                .interpolatedPeak())
                        .as(name)
                        .isCloseTo(peak.getAsDouble(), withinPercentage(2)));
    }
}
