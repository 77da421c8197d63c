package io.sigdock.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FixtureTestBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Replies and rejections of real generators to file and waveform commands. */
class PlayQuirksTest extends FixtureTestBase {
    private static final String PULSE_OPTIONS = "506,654,UNT,UNU";

    private Path sequence() throws IOException {
        return Files.writeString(
                folder.resolve("loop.json"), "{\"steps\": [{\"file\": \"" + Checkout.EXAMPLE + "\", \"repeat\": 2}]}");
    }

    private void listSequences(Set<String> built) {
        generator.on(
                ":MMEM:CAT? \"SEQ:\"",
                client -> "0,1000"
                        + built.stream().map(name -> ",\"" + name + ",SEQ,10\"").collect(Collectors.joining()));
    }

    @ParameterizedTest
    @CsvSource({
        "30720000.123, +3.07200001E+007, 0",
        "12345678.987, +1.23456789E+007, 0",
        "12345678.987, +1.23456790E+007, 0",
        "12345678.987, +1.23456792E+007, 1",
        "10000050, 1E7, 1"
    })
    void theClockIsComparedAtTheRepliesOwnPrecision(String rate, String reply, int exitCode) {
        generator.state.put(":RAD:ARB:SCL:RATE", reply);
        generator.on(":RAD:ARB:SCL:RATE ", client -> null);
        assertThat(play(Checkout.EXAMPLE, "--rate " + rate).exitCode()).isEqualTo(exitCode);
    }

    @Test
    void aSequenceThatIsBuiltDespiteAnErrorPlays() throws IOException {
        Set<String> built = ConcurrentHashMap.newKeySet();
        listSequences(built);
        generator.on(":RAD:ARB:SEQ ", client -> {
            built.add("LOOP");
            generator.errors.add("-109,\"Missing parameter\"");
            return null;
        });
        assertThat(play(sequence(), "").succeeded().err()).contains("-109", "but built it");
        assertThat(generator.peer.heard()).anyMatch(line -> line.matches(":RAD:ARB:SEQ [^;]*"));
        assertThat(generator.state).containsEntry(":RAD:ARB:STAT", "1");
    }

    @Test
    void anOldSequenceDoesNotPassForOneThatWasRefused() throws IOException {
        Set<String> built = new CopyOnWriteArraySet<>(Set.of("LOOP"));
        listSequences(built);
        generator.on(":MEM:DEL \"SEQ:", client -> {
            built.clear();
            return null;
        });
        generator.reject(":RAD:ARB:SEQ ", "-109,\"Missing parameter\"");
        play(sequence(), "--rf on").failed(1, "-109");
        assertThat(built).containsExactly("LOOP");
        assertThat(generator.commands).doesNotContain(":OUTP ON");
    }

    @ParameterizedTest
    @ValueSource(ints = {-102, -108, -109, -113, -141})
    void anyCommandErrorAtTheHeaderCostsOnlyTheHeader(int code) {
        generator.reject(":RAD:ARB:HEAD:WRIT", code + ",\"No\"");
        assertThat(play(Checkout.EXAMPLE, "--rf on").succeeded().err()).contains("cannot write headers");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "WFM1:QPSK,WFM1,8000",
                "qpsk@WFM1,WFM1,8192",
                "/USER/BBG1/WAVEFORM/QPSK, WFM1,    8512",
                "QPSK ,WFM1,0000010240"
            })
    void aCatalogMayPrefixNamesAndPadSizes(String entry) {
        generator.on(":MMEM:CAT?", client -> "0,40000000,\"" + (generator.files.isEmpty() ? "" : entry) + "\"");
        play(Checkout.EXAMPLE, "").succeeded();
        assertThat(sigdock("files", "ls", generator.address(), "WFM1")
                        .succeeded()
                        .out()
                        .toUpperCase(Locale.ROOT))
                .containsPattern("(?m)^WFM1:QPSK ");
    }

    @ParameterizedTest
    @ValueSource(ints = {7936, 8004, 131_072})
    void aSizeThatIsNoPaddingStillFails(int bytes) {
        generator.on(
                ":MMEM:CAT?",
                client -> "0,40000000" + (generator.files.isEmpty() ? "" : ",\"QPSK,WFM1," + bytes + "\""));
        play(Checkout.EXAMPLE, "").failed(1, "the catalog shows");
    }

    @Test
    void anN5181aHasNoBinaryCatalog() {
        generator.state.putAll(Map.of("*IDN", "Agilent Technologies, N5181A, MY1, A.01.80", "*OPT", "503"));
        generator.reject(":MMEM:CAT? \"BINARY", "-257,\"File name error\"");
        assertThat(sigdock("files", "ls", generator.address(), "--json")
                        .succeeded()
                        .out())
                .contains("STATE")
                .doesNotContain("BIN");
        sigdock("backup", generator.address(), folder.resolve("all.zip")).succeeded();
        sigdock("files", "ls", generator.address(), "BIN").failed(2, "has no BIN");
    }

    @Test
    void aCatalogThatFailsIsNoMissingDirectory() {
        generator.state.putAll(Map.of("*IDN", "Agilent Technologies, N5181A, MY1, A.01.80", "*OPT", "503"));
        generator.reject(":MMEM:CAT? \"USERFLAT", "-250,\"Mass storage error\"");
        sigdock("backup", generator.address(), folder.resolve("all.zip"), "--timeout", "1s")
                .failed(1, "USERFLAT");
    }

    @Test
    void eachOptionalQueryCostsOnlyItsOwnAnswer() {
        generator.state.putAll(
                Map.of("*OPT", PULSE_OPTIONS, ":AM:STAT", "1", ":FM:STAT", "0", ":PM:STAT", "0", ":PULM:STAT", "1"));
        Set<String> needed = Set.of("*IDN", ":FREQ", ":POW", ":OUTP", ":AM:STAT", ":PULM:STAT");
        for (String missing : Set.copyOf(generator.state.keySet())) {
            if (!needed.contains(missing)) {
                String value = generator.state.remove(missing);
                generator.errors.add("-222,\"The last user's\"");
                assertThat(play(Checkout.EXAMPLE, "--freq 1GHz --power -20 --rf on")
                                .succeeded()
                                .err())
                        .as("without " + missing)
                        .contains("AM (", "pulse modulation", "The last user's")
                        .doesNotContain("-113");
                generator.state.put(missing, value);
            }
        }
    }
}
