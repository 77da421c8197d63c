package io.sigdock.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.scpi.Connection;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FixtureTestBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Markers, headers, sequences, triggers, and waveforms that are stored or encrypted, on the simulator. */
class SequencesTest extends FixtureTestBase {
    private static final String MXG = "SIM::N5182A";
    private static final String SETUP = ":RAD:ARB:SCL:RATE?;:RAD:ARB:RSC?;MDES:PULS?;ALCH?;:RAD:ARB:MPOL:MARK2?";

    private Path pulse() {
        sigdock("wave", "make", "pulse", folder.resolve("pulse.sigmf-meta"), split("--width 1us --period 10us"))
                .succeeded();
        return folder.resolve("pulse.sigmf-meta");
    }

    private byte[] read(String target, String file) {
        try (Connection connection = dock.connect(target)) {
            return connection.query(":MEM:DATA? \"" + file + "\"").first().bytes();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {MXG, "SIM::E4438C"})
    void aStoredWaveformPlaysTheSameFromTheFrontPanel(String target) {
        sigdock(
                        "play",
                        target,
                        pulse(),
                        split(
                                "--scale 100% --marker 1=bursts --marker 3=0,20 --marker 2=20 --marker 4=20 --blank 1 --alc-hold 3 --invert 2 --store --verify"))
                .succeeded();
        byte[] markers = new byte[100];
        Arrays.fill(markers, 0, 10, (byte) 1);
        markers[0] = 0x05;
        markers[20] = 0x0E;
        assertThat(read(target, "NVMKR:pulse")).isEqualTo(markers);
        String played = ask(target, SETUP);
        assertThat(played).startsWith("+1.00000000000E+007;+8.2").endsWith(";M1;M3;NEG");
        assertThat(Double.parseDouble(ask(target, ":RAD:ARB:HEAD:RMS? \"NVWFM:pulse\"")))
                .isEqualTo(1);

        ask(target, "*RST;:MMEM:DEL:WFM;:MEM:COPY \"NVWFM:pulse\",\"WFM1:pulse\";:RAD:ARB:WAV \"WFM1:pulse\"");
        assertThat(ask(target, SETUP)).isEqualTo(played);
        ask(target, "*RST;:MMEM:DEL:WFM");
        sigdock("play", target, "pulse@NVWFM", "--rf", "on").succeeded();
        assertThat(ask(target, SETUP + ";:OUTP?")).isEqualTo(played + ";1");

        sigdock("play", target, pulse(), "--store").failed(2, "NVWFM:pulse exists", "--force");
        sigdock("play", target, Checkout.EXAMPLE).succeeded();
        assertThat(ask(target, SETUP)).contains(";NONE;NONE;");
    }

    @Test
    void aNestedSequencePlaysAndLoadsItsStoredPartsAgain() throws IOException {
        pulse();
        sigdock("wave", "make", "tone", folder.resolve("tone.bin")).succeeded();
        Path file = Files.writeString(folder.resolve("radar.json"), """
            { "version": 1, "steps": [
              { "file": "tone.bin", "rate": "10 MHz", "repeat": 3, "markers": [] },
              { "repeat": 2, "steps": [ { "file": "pulse.sigmf-meta", "marker": "1=bursts", "repeat": 65535, "markers": [1, 3] } ] } ] }
            """);
        sigdock("play", MXG, file, split("--store --blank 1 --launch advance --trigger bus"))
                .succeeded();
        assertThat(ask(MXG, ":RAD:ARB:SEQ? \"radar\";SEQ? \"radar_2\";WAV?;TRIG:TYPE?;SOUR?"))
                .isEqualTo(
                        "\"WFM1:TONE\",3,NONE,\"SEQ:RADAR_2\",2,M1M2M3M4;\"WFM1:PULSE\",65535,M1M3;\"SEQ:RADAR\";SADV;BUS");
        String played = ask(MXG, SETUP);
        ask(MXG, "*RST;:MMEM:DEL:WFM");
        sigdock("play", MXG, "SEQ:radar").succeeded();
        assertThat(ask(MXG, SETUP + ";:RAD:ARB?")).isEqualTo(played + ";1");
    }

    @Test
    void whatCannotPlayChangesNothing() throws IOException {
        pulse();
        Map.of(
                        "{'steps': [{'file': 'pulse.sigmf-meta', 'repaet': 2}]}",
                        "Did you mean 'repeat'?",
                        "{'steps': [{'file': 'pulse.sigmf-meta', 'repeat': 65536}]}",
                        "1 to 65535",
                        "{'steps': [{'file': 'pulse.sigmf-meta'}, {'file': 'pulse.sigmf-meta', 'rate': 1e6, 'name': 'b'}]}",
                        "one sample rate",
                        "{'steps': [{'file': 'pulse.sigmf-meta'}, {'file': 'pulse.sigmf-meta', 'scale': '5%'}]}",
                        "Give one a \"name\"",
                        "{'version': 2, 'steps': []}",
                        "version 1",
                        "{'steps': [".repeat(20),
                        "8 deep")
                .forEach((json, complaint) -> {
                    assertThat(catchThrowable(
                                    () -> Files.writeString(folder.resolve("s.json"), json.replace('\'', '"'))))
                            .isNull();
                    play(folder.resolve("s.json"), "").failed(2, complaint);
                });
        Map.of(
                        "--blank 2",
                        "never high",
                        "--marker 1=100",
                        "the last is 99",
                        "--marker 5=1",
                        "1 to 4",
                        "--launch advance",
                        "Only a sequence",
                        "--launch gated --trigger bus",
                        "external")
                .forEach((options, complaint) ->
                        play(folder.resolve("pulse.sigmf-meta"), options).failed(2, complaint));
        sigdock("play", generator.address(), "WFM1:absent").failed(2, "has no WFM1:absent");
        assertThat(generator.commands).isEmpty();
    }

    @Test
    void eachLaunchIsSetAfterSelecting() {
        Map.of(
                        "--trigger key",
                        "CONT;TRIG;KEY",
                        "--launch restart",
                        "CONT;RES;EXT",
                        "--launch single --trigger bus",
                        "SING;FREE;BUS",
                        "--launch gated",
                        "GATE;FREE;EXT")
                .forEach((options, state) -> {
                    ask(MXG, "*RST");
                    sigdock("play", MXG, Checkout.EXAMPLE, split(options)).succeeded();
                    assertThat(ask(MXG, ":RAD:ARB:TRIG:TYPE?;TYPE:CONT?;:RAD:ARB:TRIG:SOUR?"))
                            .isEqualTo(state);
                });
    }

    @Test
    void anEncryptedFileGoesUnchangedThroughSecurewave() throws IOException {
        byte[] sealed = new byte[1001];
        new Random(1).nextBytes(sealed);
        Path file = Files.write(folder.resolve("lte.wfm"), sealed);
        generator.on(":MEM:DATA:UNPR \"SWFM1:lte\"", client -> {
            generator.files.put("lte", client.in().readNBytes(sealed.length));
            return null;
        });
        play(file, "--rate 1MHz").succeeded();
        assertThat(generator.files.get("lte")).isEqualTo(sealed);
        assertThat(sigdock("play", MXG, file).succeeded().out()).contains("lte, encrypted");
        play(file, "--scale 50%").failed(2, "out of reach");
    }

    @Test
    void oldFirmwareWithoutHeadersStillPlays() {
        generator.reject(":RAD:ARB:HEAD:WRIT", "-113,\"Undefined header\"");
        assertThat(play(Checkout.EXAMPLE, "").succeeded().err()).contains("cannot write headers");
    }

    @Test
    void theSimulatorReportsOverRangeWherePlayPredictsIt() throws IOException {
        sigdock("play", MXG, cf32(1, 0, 1, 0, -1, 0, -1, 0), split("--rate 1MHz --scale none"))
                .succeeded();
        sigdock("scpi", MXG, ":RAD:ARB OFF;:RAD:ARB:RSC 75;:RAD:ARB ON").failed(1, "DAC over range");
    }

    @Test
    void anE443xbPairConvertsAsTheGeneratorDoesIt() throws IOException {
        Path i = Files.write(folder.resolve("i.dat"), HexFormat.of().parseHex("CDB9000020003FFF".repeat(15)));
        Path q = Files.write(folder.resolve("q.dat"), HexFormat.of().parseHex("09D9000020003FFF".repeat(15)));
        sigdock("wave", "convert", i, folder.resolve("old.bin"), "--format", "e443xb", "--q", q)
                .succeeded();
        sigdock("files", "put", MXG, i, "ARBI:old").succeeded();
        sigdock("files", "put", MXG, q, "ARBQ:old").succeeded();
        assertThat(folder.resolve("old.bin"))
                .hasBinaryContent(HexFormat.of().parseHex("B6E4A76480008000000000007FFC7FFC".repeat(15)))
                .hasBinaryContent(read(MXG, "WFM1:old"));
        assertThat(folder.resolve("old.markers"))
                .hasBinaryContent(HexFormat.of().parseHex("03000000".repeat(15)))
                .hasBinaryContent(read(MXG, "MKR1:old"));
    }
}
