package io.sigdock.files;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.BadInputException;
import io.sigdock.api.data.DataFiles;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each documented limit, at it and one above, with a capped heap. {@code -Dlimits.all} adds the slow cases. */
class InputLimitsTest extends FixtureTestBase {
    private static final int MIB = 1 << 20;
    private static final String MXG = "SIM::N5182A";

    private interface Trial {
        Outcome at(InputLimitsTest bench, int size) throws Exception;
    }

    private record Limit(String what, int most, String complaint, Trial trial) {
        @Override
        public String toString() {
            return what;
        }
    }

    static Stream<Limit> limits() {
        return Stream.of(inputs(), signals(), Boolean.getBoolean("limits.all") ? slow() : Stream.<Limit>empty())
                .flatMap(each -> each);
    }

    private static Stream<Limit> inputs() {
        return Stream.of(
                new Limit("timeout", 86_400, "24", (b, n) -> b.sigdock("idn", MXG, "--timeout", n + "s")),
                new Limit("script line", MIB, "limit", (b, n) -> b.sigdock("run", MXG, b.padded("a.txt", "*CLS", n))),
                new Limit("site.json", 4 * MIB, "4 MiB", (b, n) -> {
                    b.padded("site.json", "{}", n);
                    return b.sigdock("idn", MXG);
                }),
                new Limit(
                        "name", 23, "23", (b, n) -> b.sigdock("play", MXG, Checkout.EXAMPLE, "--name", "a".repeat(n))),
                new Limit(
                        "step sweep",
                        65_535,
                        "535",
                        (b, n) -> b.sigdock("sweep", MXG, split("--start 1GHz --stop 2GHz --points " + n))),
                new Limit(
                        "list sweep",
                        1601,
                        "601",
                        (b, n) -> b.sigdock("sweep", MXG, "--list", b.lines("a.csv", n, k -> "1 GHz,-50 dBm"))),
                new Limit(
                        "FIR taps",
                        1024,
                        "024",
                        (b, n) -> b.sigdock(
                                "data", "fir", "SIM::E4438C", "a", b.lines("a.txt", n, k -> "0.5"), "--ratio", 32)),
                new Limit("correction", 35, "35 dB", (b, n) -> b.flatness(b.lines("a.csv", 1, k -> "1e9," + n))),
                new Limit(
                        "forced correction",
                        40,
                        "40 dB",
                        (b, n) -> b.flatness(b.lines("a.csv", 1, k -> "1e9," + n), "--force")),
                new Limit(
                        "equalizer taps",
                        256,
                        "256",
                        (b, n) -> b.sigdock(
                                "data",
                                "equalizer",
                                MXG,
                                "a",
                                b.lines("a.csv", 3, k -> (100 + k) + "e7,1"),
                                "--taps",
                                n)),
                new Limit("values of a reply", 1_000_000, "1,000,000", (b, n) -> b.reply("1,".repeat(n - 1) + "1")),
                new Limit("reply", 16 * MIB, "16 MiB", (b, n) -> b.reply("a".repeat(n))));
    }

    private static Stream<Limit> signals() {
        return Stream.of(
                new Limit("text line", 65_536, "limit", (b, n) -> b.convert(b.padded("a.csv", "0.5,0.25", n))),
                new Limit(
                        "title lines",
                        1000,
                        "1000 lines",
                        (b, n) -> b.convert(b.lines("a.csv", n + 1, k -> k < n ? "title" : "0.5,0.25"))),
                new Limit("SigMF channels", 256, "256", (b, n) -> b.sigmf(n, 100)),
                new Limit("sequence file", 4 * MIB, "4 MiB", (b, n) -> b.sequence("{'file': 'a.bin'}", n)),
                new Limit(
                        "sequence steps",
                        1024,
                        "024",
                        (b, n) -> b.sequence(String.join(",", Collections.nCopies(n, "{'file': 'a.bin'}")), 0)),
                new Limit(
                        "sequence depth",
                        8,
                        "8 deep",
                        (b, n) ->
                                b.sequence("{'steps': [".repeat(n - 1) + "{'file': 'a.bin'}" + "]}".repeat(n - 1), 0)),
                new Limit("MAT variables", 10_000, "10,000", InputLimitsTest::matlab),
                new Limit("tones", 4096, "096", (b, n) -> b.make("multitone --spacing 2kHz --tones " + n)));
    }

    private static Stream<Limit> slow() {
        return Stream.of(
                new Limit("SigMF metadata", 64 * MIB, "64 MiB", (b, n) -> b.sigmf(1, n)),
                new Limit("CSV file", 16 * MIB, "16 MiB", (b, n) -> b.flatness(b.padded("a.csv", "1e9,1\n2e9,2\n", n))),
                new Limit(
                        "CSV cells",
                        250_000,
                        "500,000",
                        (b, n) -> b.flatness(b.lines("a.csv", n, k -> (1_000_000_000 + k) + ",1.25"))),
                new Limit(
                        "Touchstone points",
                        250_000,
                        "250,000",
                        (b, n) -> b.flatness(
                                b.lines("a.s2p", n, k -> "1." + (1_000_000 + k) + " 0 0 0.9 10 0.9 10 0 0"))),
                new Limit(
                        "bits on an ESG",
                        51_200_000,
                        "6,400,000",
                        (b, n) -> b.sigdock("data", "bit", "SIM::E4438C", "a", "pn9", "--count", n)),
                new Limit("PRAM", 67_108_864, "67,108,864", InputLimitsTest::pram),
                new Limit("manifest", 32 * MIB, "32 MiB", InputLimitsTest::restore),
                new Limit("made samples", 64_000_000, "64,000,000", (b, n) -> b.make("noise --samples " + n)),
                new Limit("symbols", 8_000_000, "8,000,000", (b, n) -> b.make("qam --symbols " + n)),
                new Limit(
                        "decimation",
                        1000,
                        "1000-fold",
                        (b, n) -> b.convert(b.signal(240_000), "--rate", n + "kHz", "--resample", "1kHz")),
                new Limit(
                        "bursts",
                        1_000_000,
                        "1,000,000",
                        (b, n) -> b.convert(
                                b.lines("a.csv", 34 * n, k -> k % 34 == 0 ? "1,1" : "0,0"), "--marker", "1=bursts")));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("limits")
    @Timeout(600)
    void theMostIsTakenAndMoreIsRefused(Limit limit) throws Exception {
        Outcome taken = limit.trial().at(this, limit.most());
        assertThat(taken.exitCode()).as(taken.err()).isZero();
        Outcome refused = limit.trial().at(this, limit.most() + 1);
        assertThat(refused.exitCode()).as(refused.err()).isIn(2, 3);
        assertThat(refused.err()).contains(limit.complaint());
    }

    private Path lines(String name, int count, IntFunction<String> line) throws IOException {
        try (Writer out = Files.newBufferedWriter(folder.resolve(name))) {
            for (int n = 0; n < count; n++) {
                out.append(line.apply(n)).append('\n');
            }
        }
        return folder.resolve(name);
    }

    private Path padded(String name, String text, int bytes) throws IOException {
        return Files.writeString(
                folder.resolve(name), text.replace('\'', '"') + " ".repeat(Math.max(0, bytes - text.length())));
    }

    private Path signal(int samples) throws IOException {
        return Files.writeString(folder.resolve("a.bin"), "\1\2\3\4".repeat(samples));
    }

    private Outcome convert(Path file, Object... options) {
        return sigdock("wave", "convert", file, folder.resolve("out.bin"), options);
    }

    private Outcome make(String recipe) {
        return sigdock("wave", "make", split(recipe), folder.resolve("out.bin"));
    }

    private Outcome flatness(Path file, Object... options) {
        return sigdock("data", "flatness", MXG, "a", file, options);
    }

    private Outcome reply(String text) {
        generator.state.put(":LONG", text);
        return sigdock("scpi", generator.address(), ":LONG?");
    }

    private Outcome sigmf(int channels, int bytes) throws IOException {
        Files.writeString(folder.resolve("a.sigmf-data"), "ab".repeat(channels));
        return convert(
                padded(
                        "a.sigmf-meta",
                        "{'global': {'core:datatype': 'ci8', 'core:num_channels': " + channels + "}}",
                        bytes),
                "--signal",
                1);
    }

    private Outcome sequence(String steps, int bytes) throws IOException {
        signal(60);
        return sigdock("play", MXG, padded("s.json", "{'rate': 1e6, 'steps': [" + steps + "]}", bytes));
    }

    /** Only reads the file, because the largest generator memory is a little smaller. */
    private Outcome pram(int bits) throws IOException {
        try {
            assertThat(dock.service(DataFiles.class).readPram(lines("a.txt", 1, n -> "idle " + bits)).length)
                    .isEqualTo(bits);
            return new Outcome(0, "", "");
        } catch (BadInputException e) {
            return new Outcome(e.exitCode(), "", e.getMessage());
        }
    }

    private Outcome restore(int bytes) throws IOException {
        Path archive = folder.resolve("a.zip");
        sigdock("backup", MXG, archive).succeeded();
        try (FileSystem zip = FileSystems.newFileSystem(archive)) {
            String manifest = Files.readString(zip.getPath("manifest.json"));
            Files.writeString(zip.getPath("manifest.json"), manifest + " ".repeat(bytes - manifest.length()));
        }
        return sigdock("restore", MXG, archive);
    }

    /** Each variable is four doubles. */
    private Outcome matlab(int variables) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(128 + 96 * variables).order(ByteOrder.LITTLE_ENDIAN);
        file.put("MATLAB 5.0".getBytes(US_ASCII)).position(124).putInt(0x4D49_0100);
        for (int n = 0; n < variables; n++) {
            IntStream.of(14, 88, 6, 8, 6, 0, 5, 8, 1, 4, 1, 8).forEach(file::putInt);
            file.put(("v" + (1_000_000 + n)).getBytes(US_ASCII)).putInt(9).putInt(32);
            DoubleStream.of(1, 0, -1, 0).forEach(file::putDouble);
        }
        return convert(Files.write(folder.resolve("a.mat"), file.array()), "--signal", "v1000000");
    }
}
