package io.sigdock.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file on a generator, or in its backup, is overwritten only with {@code --force}. */
class RemoteOverwriteTest extends FixtureTestBase {
    private static final String MXG = "SIM::N5182A";

    private Path tone(String name, String options) {
        sigdock("wave", "make", "tone", folder.resolve(name), split(options)).succeeded();
        return folder.resolve(name);
    }

    private Path sequence(String name, String steps) throws IOException {
        return Files.writeString(folder.resolve(name), ("{'rate': 1e6, 'steps': [" + steps + "]}").replace('\'', '"'));
    }

    private String read(String file) {
        return ask(MXG, ":MEM:DATA? \"" + file + "\"");
    }

    @ParameterizedTest
    @CsvSource({
        "BIN:b, ':MEM:DATA \"BIN:b\",#13abc'",
        "BIN:b, ':MEM:DATA \"BIN:b\",#17abcdefg'",
        "NVWFM:a, trim",
        "NVMKR:a, clear",
        "NVWFM:a, ':MEM:DEL \"NVMKR:a\"'"
    })
    void restoreTakesAnyLaterChangeForAConflict(String file, String change) throws IOException {
        Path local = Files.writeString(folder.resolve("a.bin"), "abcd".repeat(100));
        Files.writeString(folder.resolve("a.markers"), "\1".repeat(100));
        sigdock("files", "put", MXG, local, "NVWFM").succeeded();
        ask(MXG, ":MEM:DATA \"BIN:b\",#16abcdef");
        String saved = read(file);
        sigdock("backup", MXG, folder.resolve("b.zip")).succeeded();
        switch (change) {
            case "trim" -> ask(MXG, ":MEM:DATA \"NVWFM:a\",#3240" + "abcd".repeat(60));
            case "clear" -> ask(MXG, ":MEM:DATA \"NVWFM:a\",#3400" + "abcd".repeat(100));
            default -> ask(MXG, change);
        }
        String changed = read(file);
        sigdock("restore", MXG, folder.resolve("b.zip")).failed(2, "replace 1 file", "--force");
        assertThat(read(file)).isEqualTo(changed);
        sigdock("restore", MXG, folder.resolve("b.zip"), "--force").succeeded();
        assertThat(read(file)).isEqualTo(saved);
        assertThat(sigdock("restore", MXG, folder.resolve("b.zip")).lines())
                .allMatch(line -> line.startsWith("Unchanged"));
    }

    @Test
    void waveformsWhoseNamesShortenAlikeAreReplacedWithAWarningAndStoredOnlyByForce() {
        Path first = tone("lte_uplink_10MHz_qpsk_run_1.bin", "");
        Path second = tone("lte_uplink_10MHz_qpsk_run_2.bin", "--scale 10%");
        String name = "lte_uplink_10MHz_qpsk_r";
        assertThat(sigdock("play", MXG, first, split("--rate 1MHz --store"))
                        .succeeded()
                        .err())
                .doesNotContain("replaces");
        String stored = read("NVWFM:" + name);
        sigdock("play", MXG, second, split("--rate 1MHz --store")).failed(2, "NVWFM:" + name, "--force");
        Outcome replacing =
                sigdock("play", MXG, second, split("--rate 1MHz --json")).succeeded();
        assertThat(replacing.err()).contains("warning: this replaces WFM1:" + name);
        assertThat(replacing.json().get("warnings").toString()).contains("\"replaces\"");
        assertThat(read("NVWFM:" + name)).isEqualTo(stored);
        sigdock("play", MXG, second, split("--rate 1MHz --store --force")).succeeded();
        assertThat(read("NVWFM:" + name)).isNotEqualTo(stored);
    }

    @Test
    void aSequenceWhoseNameWasNotGivenIsReplacedOnlyByForce() throws IOException {
        tone("t.bin", "");
        Path first = sequence("radar_search_mode_1.json", "{'file': 't.bin'}");
        Path second = sequence("radar_search_mode_2.json", "{'file': 't.bin', 'repeat': 2}");
        sigdock("play", MXG, first).succeeded();
        sigdock("play", MXG, first).succeeded();
        sigdock("play", MXG, second).failed(2, "SEQ:radar_search_mod", "--force");
        assertThat(ask(MXG, ":RAD:ARB:SEQ? \"radar_search_mod\"")).contains(",1,");
        sigdock("play", MXG, second, "--force").succeeded();

        sigdock("play", MXG, sequence("s_1.json", "{'file': 't.bin', 'repeat': 7}"))
                .succeeded();
        sigdock("play", MXG, sequence("s.json", "{'file': 't.bin'}")).succeeded();
        Path nested = sequence("s.json", "{'steps': [{'file': 't.bin'}]}");
        sigdock("play", MXG, nested).failed(2, "SEQ:s_1", "--force");
        sigdock("play", MXG, nested, "--force").succeeded();
        sigdock("play", MXG, sequence("s.json", "{'steps': [{'file': 't.bin', 'repeat': 3}]}"))
                .succeeded();
    }

    @Test
    void aPartOfThePlayingSequenceChangesOnlyByForceAndWithRfOff() throws IOException {
        Path tone = tone("t.bin", "");
        sigdock("files", "put", MXG, tone, "WFM1:idle").succeeded();
        sigdock("play", MXG, sequence("s.json", "{'steps': [{'file': 't.bin'}]}"), "--rf", "on")
                .succeeded();
        for (String line : List.of("rm WFM1:t", "rm SEQ:s_1", "mv WFM1:t WFM1:u", "cp WFM1:idle WFM1:t")) {
            String[] words = line.split(" ", 2);
            sigdock("files", words[0], MXG, split(words[1])).failed(2, "is part of SEQ:S", "--force");
        }
        sigdock("files", "put", MXG, tone, "WFM1").failed(2, "is part of SEQ:S", "--force");
        sigdock("files", "rm", MXG, "WFM1:idle").succeeded();
        assertThat(ask(MXG, ":OUTP?;:RAD:ARB?")).isEqualTo("1;1");
        assertThat(sigdock("files", "rm", MXG, "WFM1:t", "--force").succeeded().err())
                .contains("RF is off")
                .doesNotContain("--clean");
        assertThat(ask(MXG, ":OUTP?;:RAD:ARB?;:MMEM:CAT? \"WFM1:\""))
                .startsWith("0;0;")
                .endsWith(",\"\"");
    }

    @Test
    void anEmptyOrUnreadBackupReplacesAGoodOneOnlyByForce() throws IOException {
        Path archive = folder.resolve("b.zip");
        ask(MXG, ":MEM:DATA \"BIN:a\",#11a;:MEM:DATA \"BIN:b\",#11b");
        sigdock("backup", MXG, archive).succeeded();
        ask(MXG, ":MEM:DEL \"BIN:b\"");
        assertThat(sigdock("backup", MXG, archive).succeeded().err()).contains("lacks 1 file", "BIN:B");
        byte[] good = Files.readAllBytes(archive);
        ask(MXG, ":MEM:DEL:ALL");
        sigdock("backup", MXG, archive).failed(2, "would be empty", "--force");
        generator.state.put("*OPT", "506");
        generator.on(":MMEM:CAT?", client -> "0,9");
        generator.on(":MMEM:CAT? \"BIN", client -> "0,9,\"A,BIN,1\",\"C,BIN,1\"");
        generator.on(":MEM:DATA?", client -> "#11c");
        generator.reject(":MEM:DATA? \"BIN:A", "-250,\"Mass storage error\"");
        onGenerator("backup", archive + " --timeout 300ms").failed(2, "holds BIN:A", "--force");
        assertThat(archive).hasBinaryContent(good);
        assertThat(folder.toFile().list()).containsExactly("b.zip");
        assertThat(sigdock("backup", MXG, archive, "--force", "--json")
                        .json()
                        .get("files")
                        .getAsInt())
                .isZero();
    }

    @Test
    void aGeneratorThatCannotCopyGetsTheWaveformAgain() {
        generator.files.put("qpsk", new byte[400]);
        generator.reject(":MEM:COPY", "-113,\"Undefined header\"");
        assertThat(play(Checkout.EXAMPLE, "--verify").succeeded().err()).contains("sent again");
        assertThat(generator.files).containsOnlyKeys("qpsk");
        assertThat(generator.files.get("qpsk")).hasSize(8000);
    }
}
