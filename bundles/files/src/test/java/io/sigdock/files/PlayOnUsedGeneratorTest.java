package io.sigdock.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Playing, and the ALC options, on a generator with settings left by its last user. */
class PlayOnUsedGeneratorTest extends FixtureTestBase {
    private static final String SIM = "SIM::N5182A";
    private static final String ON_AIR = "--freq 1GHz --power -20 --rf on";
    private static final String USED =
            ":PULM:STAT ON;:AM:STAT ON;:RAD:ARB:NOIS ON;:DM:POL INV;:RAD:ARB:BAS:FREQ:OFFS 1 MHZ;:OUTP:MOD OFF";

    private Outcome playOn(String target, Path file, String options) {
        return sigdock("play", target, file, split(options));
    }

    private static List<String> names(JsonObject json, String key) {
        return json.getAsJsonArray(key).asList().stream()
                .map(each -> each.getAsJsonObject().get("name").getAsString())
                .toList();
    }

    /** On for 1% of its length. */
    private Path burst() throws IOException {
        return cf32(
                IntStream.range(0, 20_000).mapToDouble(n -> n < 200 ? 0.5 : 0).toArray());
    }

    @Test
    void playNamesWhatItBringsToLifeAndCleanClearsIt() {
        List<String> leftovers = List.of("am", "pulse", "noise", "baseband-offset", "iq-polarity");
        ask(SIM, USED);
        Outcome plain = playOn(SIM, Checkout.EXAMPLE, ON_AIR + " --json");
        assertThat(names(plain.json(), "leftovers")).isEqualTo(leftovers);
        assertThat(plain.err().lines().filter(line -> line.startsWith("warning: ")))
                .singleElement()
                .asString()
                .contains("--clean", "AM", "pulse", "noise", "polarity", "baseband frequency offset of 1 MHz");
        assertThat(ask(SIM, ":SIM:AIR?")).contains("pulse=", "am=");

        Outcome clean = playOn(SIM, Checkout.EXAMPLE, ON_AIR + " --clean --json");
        assertThat(names(clean.json(), "cleaned")).isEqualTo(leftovers);
        assertThat(names(clean.json(), "leftovers")).isEmpty();
        assertThat(clean.err()).doesNotContain("warning");
        assertThat(ask(SIM, ":SIM:AIR?")).endsWith("player=running\"");
    }

    @Test
    void whatAStoredHeaderBringsIsNamedAndCleanedToo() {
        generator.files.put("old", new byte[240]);
        generator.before(":RAD:ARB:WAV \"", () -> generator.state.put(":RAD:ARB:BAS:FREQ:OFFS", "5E6"));
        generator.state.put(":RAD:ARB:SCL:RATE", "1E6");
        assertThat(onGenerator("play", "WFM1:old").succeeded().err()).contains("offset of 5 MHz", "--clean");
        onGenerator("play", "WFM1:old --clean").succeeded();
        assertThat(generator.state).containsEntry(":RAD:ARB:BAS:FREQ:OFFS", "0");
    }

    @Test
    void getSaysWhatIsOnTheAirAndOnlyAsks() throws IOException {
        JsonObject idle = sigdock("get", SIM, "--json").json();
        assertThat(idle.get("mode").getAsString()).isEqualTo("cw");
        assertThat(idle.get("waveform").isJsonNull()).isTrue();

        playOn(SIM, Checkout.EXAMPLE, "--trigger bus").succeeded();
        sigdock("sweep", SIM, split("--start 1GHz --stop 2GHz --points 3 --point-trigger external"))
                .succeeded();
        sigdock("scpi", SIM, "--check=off", ":BOGUS").succeeded();
        JsonObject busy = traced("get", SIM, "--json").json();
        assertOnlyAsked();
        assertThat(busy.get("mode").getAsString()).isEqualTo("sweep");
        assertThat(busy.get("waveform").getAsString()).isEqualToIgnoringCase("qpsk");
        assertThat(names(busy, "leftovers")).containsExactly("point-trigger", "player-trigger");
        assertThat(ask(SIM, ":SYST:ERR?")).startsWith("-113");

        JsonObject set = sigdock("set", SIM, split("--power -30 --json")).json();
        assertThat(names(set, "leftovers"))
                .containsExactly("frequency-sweep", "point-trigger", "waveform", "player-trigger");
        sigdock("set", SIM, "--clean").succeeded();
        assertThat(sigdock("get", SIM).out()).doesNotContain("Mode", "Waveform", "Also");
    }

    @Test
    void onlyABurstyWaveformUnderTheAlcGetsAWarning() throws IOException {
        Outcome bursty = playOn(SIM, burst(), "--rate 1MHz --json");
        assertThat(bursty.err()).contains("warning: ", "about 1%", "--alc hold", "--alc off");
        assertThat(names(bursty.json(), "warnings")).containsExactly("bursty");
        assertThat(playOn(SIM, Checkout.EXAMPLE, "").succeeded().err()).doesNotContain("--alc");
        for (String decided : List.of("--alc on", "--marker 1=bursts --alc-hold 1", "--alc off", "")) {
            assertThat(playOn(SIM, burst(), "--rate 1MHz " + decided)
                            .succeeded()
                            .err())
                    .doesNotContain("--alc");
        }
        assertThat(playOn(SIM, burst(), "--rate 1MHz --clean").succeeded().err())
                .contains("--alc");
    }

    @Test
    void holdPutsTheBurstsOnAFreeMarker() throws IOException {
        ask(SIM, ":POW:ALC OFF");
        playOn(SIM, burst(), "--rate 1MHz --marker 4=5000 --alc hold --verify " + ON_AIR)
                .succeeded();
        assertThat(ask(SIM, ":SIM:AIR?")).contains("alc-hold=M3").doesNotContain("alc=off");
        sigdock("files", "get", SIM, "MKR1:signal", folder.resolve("markers")).succeeded();
        byte[] markers = Files.readAllBytes(folder.resolve("markers"));
        assertThat(IntStream.range(0, 10_000).filter(n -> markers[n] != (n < 98 ? 4 : n == 5000 ? 8 : 0)))
                .isEmpty();
        sigdock("play", SIM, "WFM1:signal", "--alc", "hold").failed(2, "--alc-hold N");
    }

    @Test
    void aSequenceWithAnIdleSegmentIsBurstyAndCanBeHeld() throws IOException {
        Files.write(folder.resolve("idle.bin"), new byte[8000]);
        Files.write(folder.resolve("on.bin"), "\u0010".repeat(400).getBytes(UTF_8));
        Path sequence = Files.writeString(folder.resolve("gap.json"), """
                {"steps": [{"file": "on.bin", "markers": []}, {"file": "idle.bin"}]}""");
        assertThat(playOn(SIM, sequence, "--rate 1MHz").succeeded().err()).contains("about 4.8%");
        playOn(SIM, sequence, "--rate 1MHz --alc hold").succeeded();
        assertThat(ask(SIM, ":RAD:ARB:MDES:ALCH?;:RAD:ARB:SEQ? \"SEQ:gap\""))
                .startsWith("M4;")
                .contains("1,M4");
    }

    @Test
    void offSearchesOnceRfIsOnWithinNineRoundTrips() throws IOException {
        String served = served("N5182A", "socket");
        ask(served, ":POW:ALC:SEAR OFF");
        traced("play", served, burst() + " --rate 1MHz --alc off " + ON_AIR).succeeded();
        assertThat(trace('>').stream().filter(message -> !message.contains("?")))
                .endsWith(":OUTP ON", ":POW:ALC:SEAR ONCE");
        assertThat(trace('<')).hasSize(9);
        assertThat(ask(served, ":SIM:AIR?;:POW:ALC:SEAR?"))
                .contains("alc=off", "power-search=done")
                .endsWith(";1");
        traced("set", served, "--clean --am on " + ON_AIR).succeeded();
        assertThat(trace('<')).hasSize(5);
    }

    @Test
    void aFailedPowerSearchSwitchesRfOffAndAnUnknownOneWarns() throws IOException {
        generator.reject(":POW:ALC:SEAR ONCE", "-113,\"Undefined header\"");
        assertThat(play(burst(), "--rate 1MHz --alc off --rf on").succeeded().err())
                .contains("no power search has run");
        generator.reject(":POW:ALC:SEAR ONCE", "-200,\"Execution error;Power search failed\"");
        play(burst(), "--rate 1MHz --alc off --rf on").failed(1, "Power search failed", "RF is off");
        assertThat(generator.state).containsEntry(":OUTP", "0");
    }

    @ParameterizedTest
    @CsvSource({"UNLEVELED, unleveled", "UNLOCKED, synthesizer-unlocked", "REFERENCE, reference-unlocked"})
    void aFaultIsReportedWithRfOnAndOnlyThen(String fault, String name) {
        ask(SIM, ":SIM:FAULT " + fault + ",ON");
        assertThat(names(sigdock("set", SIM, split("--power -20 --json")).json(), "warnings"))
                .isEmpty();
        for (Outcome outcome : List.of(
                sigdock("set", SIM, split("--rf on --json")),
                sigdock("set", SIM, split("--power -10 --json")),
                playOn(SIM, Checkout.EXAMPLE, "--json"),
                sigdock("sweep", SIM, split("--start 1GHz --stop 2GHz --points 3 --json")))) {
            assertThat(names(outcome.json(), "warnings")).containsExactly(name);
            assertThat(outcome.err()).containsPattern("warning: .*(unleveled|unlocked)");
        }
    }

    @Test
    void aDacOverRangeAtRfOnIsReportedWithItsRemedy() {
        generator.on(":OUTP ON", client -> {
            generator.state.put(":OUTP", "1");
            generator.errors.add("+628,\"Baseband generator DAC over range\"");
            return null;
        });
        play(Checkout.EXAMPLE, "--rf on").failed(1, "DAC over range", "--scale", "RF is off");
    }

    @Test
    void aDacOverRangeThatIsQueuedAgainAndAgainIsAWarning() {
        generator.on(
                ":SYST:ERR?",
                client -> generator.state.get(":RAD:ARB:STAT").equals("1")
                        ? "+628,\"Baseband generator DAC over range\""
                        : "+0,\"No error\"");
        Outcome play = play(Checkout.EXAMPLE, "--rf on --json");
        assertThat(names(play.json(), "warnings")).containsExactly("lasting-error");
        assertThat(play.err()).containsPattern("warning: .*DAC over range.*--scale");
    }
}
