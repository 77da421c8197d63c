package io.sigdock.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that {@code play} sends, and the input that it refuses. */
class PlayTest extends FixtureTestBase {
    private static final String ON_AIR = "--freq 2.4GHz --power -20dBm --rf on";
    private static final String TEMPORARY = "\"WFM1:SIGDOCK_TMP_4ED10FE4\"";

    @Test
    void theStepsComeInASafeOrder() {
        generator.files.put("qpsk", new byte[400]);
        play(Checkout.EXAMPLE, ON_AIR).succeeded();
        assertThat(generator.commands)
                .containsExactly(
                        ":OUTP OFF",
                        ":RAD:ARB:STAT OFF",
                        ":MEM:DATA " + TEMPORARY + ",#48000",
                        ":MEM:DEL \"WFM1:qpsk\"",
                        ":MEM:COPY " + TEMPORARY + ",\"WFM1:qpsk\"",
                        ":MEM:DEL " + TEMPORARY,
                        ":RAD:ARB:HEAD:WRIT \"WFM1:qpsk\",\"qpsk\",4000000,100,NONE,NONE,UNSP,NONE,UNSP,UNSP,UNSP,1.315088,0.860058",
                        ":RAD:ARB:WAV \"WFM1:qpsk\"",
                        ":RAD:ARB:SCL:RATE 4000000",
                        ":RAD:ARB:RSC 100",
                        ":RAD:ARB:MDES:PULS NONE",
                        ":RAD:ARB:MDES:ALCH NONE",
                        ":RAD:ARB:TRIG:TYPE CONT",
                        ":RAD:ARB:TRIG:TYPE:CONT FREE",
                        ":RAD:ARB:STAT ON",
                        ":OUTP:MOD ON",
                        ":FREQ 2400000000",
                        ":POW -20 DBM",
                        ":OUTP ON");
    }

    @Test
    void roundTripsAreFew() {
        onGenerator("set", ON_AIR).succeeded();
        assertThat(generator.roundTrips.getAndSet(0)).isEqualTo(5);
        play(Checkout.EXAMPLE, ON_AIR).succeeded();
        assertThat(generator.roundTrips.getAndSet(0)).isEqualTo(8);
        play(Checkout.EXAMPLE, ON_AIR).succeeded();
        assertThat(generator.roundTrips.getAndSet(0)).as("replacing").isEqualTo(9);
        play(Checkout.EXAMPLE, ON_AIR + " --verify --name other").succeeded();
        assertThat(generator.roundTrips).hasValue(9);
    }

    @ParameterizedTest
    @CsvSource({"1, 60", "59, 118", "60, 60", "61, 122", "11671, 23342"})
    void aRampArrivesBigEndianAndRepeatedWhole(int samples, int played) throws IOException {
        Path file = cf32(IntStream.range(0, 2 * samples)
                .mapToDouble(n -> (n - 300) / 32_767.0)
                .toArray());
        Outcome outcome = play(file, "--rate 1MHz --scale none").succeeded();
        assertThat(generator.counts("signal"))
                .isEqualTo(IntStream.range(0, 2 * played)
                        .map(n -> n % (2 * samples) - 300)
                        .toArray());
        assertThat(outcome.err().contains("repeated")).isEqualTo(samples != played);
    }

    @Test
    void fullScaleDoesNotWrap() throws IOException {
        play(cf32(1, -1), "--rate 1MHz --scale none").succeeded();
        assertThat(generator.counts("signal")).startsWith(32_767, -32_767);
    }

    @Test
    void overshootBetweenSamplesIsPredicted() throws IOException {
        Path file = cf32(1, 0, 1, 0, -1, 0, -1, 0);
        JsonObject unscaled = play(file, "--rate 1MHz --scale none --json").json();
        assertThat(unscaled.get("interpolatedPeak").getAsDouble()).isCloseTo(Math.sqrt(2), within(0.001));
        assertThat(generator.state).containsEntry(":RAD:ARB:RSC", "67");
        play(file, "--rate 1MHz").succeeded();
        assertThat((double) generator.counts("signal")[0]).isCloseTo(0.95 * 32_767 / Math.sqrt(2), within(3.0));
        assertThat(generator.state).containsEntry(":RAD:ARB:RSC", "100");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a_ch1", "A2345678901234567890123"})
    void aNameIsSentAsGiven(String name) {
        play(Checkout.EXAMPLE, "--name " + name).succeeded();
        assertThat(generator.files).containsOnlyKeys(name);
    }

    @Test
    void aFileNameThatDoesNotSuitIsChangedWithANote() throws IOException {
        Path file = Files.move(cf32(1, 1), folder.resolve("my recording (take 2), final.cf32"));
        assertThat(play(file, "--rate 1MHz").succeeded().err()).contains("named my_recording__take_2___");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --name A23456789012345678901234 | 23 at most
            --name a,b        | not safe
            --name a";*RST    | not safe
            --name NVWFM:a    | not safe
            --name a@b        | not safe
            --power 14dBm     | -144 dBm to 13 dBm
            --freq 6.1GHz     | 100 kHz to 6 GHz
            --freq file       | does not state a centre frequency
            --rate 126MHz     | 100 Hz to 125 MHz
            --scale 101%      | from 0.01% to 100%
            --format wav9     | Choose from
            --model N5181A    | analog
            --pwoer 0         | Did you mean '--power'?
            """)
    void aBadOptionChangesNothing(String options, String complaint) {
        play(Checkout.EXAMPLE, options + " --rf on").failed(2, complaint);
        assertThat(generator.commands).isEmpty();
    }

    @Test
    void aBadFileChangesNothing() throws IOException {
        play(folder.resolve("absent.cf32"), "--rate 1MHz").failed(2, "absent.cf32", "Check the path");
        play(cf32(), "--rate 1MHz").failed(2, "holds no samples");
        play(cf32(1, 1, 1), "--rate 1MHz").failed(2, "truncated");
        play(cf32(0, 0, 0, Double.NaN), "--rate 1MHz").failed(2, "NaN in the Q value of sample 1");
        play(cf32(1.0001, 0), "--rate 1MHz --scale none").failed(2, "would wrap", "--scale auto");
        play(cf32(1, 1), "").failed(2, "--rate");
        assertThat(generator.peer.connections()).isZero();
    }

    @Test
    void aWaveformTooLargeForTheMemoryChangesNothing() throws IOException {
        try (RandomAccessFile file =
                new RandomAccessFile(folder.resolve("big.bin").toFile(), "rw")) {
            file.setLength(4 * 8_000_000);
        }
        play(folder.resolve("big.bin"), "--rate 1MHz").failed(2, "8,000,000 samples", "Shorten it");
        generator.on(":MMEM:CAT?", client -> "39990000,10000");
        play(Checkout.EXAMPLE, "").failed(2, "has 10,000 free");
        assertThat(generator.commands).isEmpty();
    }

    @Test
    void theRecordingsCarrierIsUsedOnlyWhenAsked() throws IOException {
        Path file = Files.writeString(folder.resolve("vsa.txt"), "XDelta,1e-6\nInputCenter,433e6\nY\n0.1,0.2\n");
        play(file, "").succeeded();
        assertThat(generator.commands).noneMatch(command -> command.startsWith(":FREQ"));
        play(file, "--freq file").succeeded();
        assertThat(generator.commands).contains(":FREQ 433000000");
    }

    @Test
    void aConnectionLostInMidDownloadLeavesRfOff() throws IOException {
        generator.state.put(":OUTP", "1");
        generator.on(":MEM:DATA", client -> {
            client.in().readNBytes(100_000);
            client.reset();
            return null;
        });
        play(Files.write(folder.resolve("long.bin"), new byte[4_000_000]), "--rate 1MHz --rf on")
                .failed(3, "was lost", "RF is off");
        assertThat(generator.commands).doesNotContain(":OUTP ON");
        assertThat(generator.state).containsEntry(":OUTP", "0");
    }

    @Test
    void aShortFileInTheCatalogIsCaught() {
        generator.on(":MEM:DATA", client -> {
            generator.files.put("qpsk", Arrays.copyOf(client.in().readNBytes(8000), 7996));
            return null;
        });
        play(Checkout.EXAMPLE, ON_AIR).failed(1, "shows 7,996");
        assertThat(generator.commands).doesNotContain(":OUTP ON");
    }

    @Test
    void verifyingCatchesOneFlippedBit() {
        generator.on(":MEM:DATA ", client -> {
            generator.files.put("qpsk", client.in().readNBytes(8000));
            generator.files.get("qpsk")[4003] ^= 1;
            return null;
        });
        play(Checkout.EXAMPLE, ON_AIR + " --verify").failed(1, "first at sample 1,000");
        assertThat(generator.commands).doesNotContain(":OUTP ON");
    }

    @Test
    void aConvertedFileIsWhatPlaySends() throws IOException {
        sigdock("wave", "convert", Checkout.EXAMPLE, folder.resolve("out.bin"), "--scale", "70%")
                .succeeded();
        play(Checkout.EXAMPLE, "--scale 70%").succeeded();
        assertThat(folder.resolve("out.bin")).hasBinaryContent(generator.files.get("qpsk"));
        assertThat(sigdock("wave", "info", folder.resolve("out.bin"), "--rate", "4MHz")
                        .lines())
                .contains("Samples       2,000 at 4 MHz", "Duration      500 us");
    }

    @Test
    void theTraceIsTimedAndSummarisesBlocks() throws IOException {
        Path trace = folder.resolve("trace.txt");
        play(Checkout.EXAMPLE, "--verify --trace " + trace).succeeded();
        assertThat(Files.readAllLines(trace))
                .allMatch(line -> line.matches(" *\\d+\\.\\d{6} [<>#] .{1,1000}"))
                .anyMatch(line -> line.endsWith("> :MEM:DATA \"WFM1:qpsk\",#48000<8000 bytes>"))
                .anyMatch(line -> line.endsWith("< #9000008000<8000 bytes>"));
    }
}
