package io.sigdock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Backup and restore. The memory is compared with plain SCPI, not with the code under test. */
class BackupIT extends SimulatedBench {
    private static final List<String> DIRECTORIES = List.of(
            "WFM1", "MKR1", "HDR1", "NVWFM", "NVMKR", "NVHDR", "SEQ", "BIN", "BIT", "FIR", "LIST", "STATE", "USERFLAT");

    private Path archive() {
        return folder.resolve("backup.zip");
    }

    private void fill(String target) throws IOException {
        sigdock("wave", "make", "noise", folder.resolve("noise.bin"), split("--samples 200000 --marker 2=5-9"))
                .succeeded();
        Path sequence = Files.writeString(
                folder.resolve("s.json"), "{\"rate\": 1e6, \"steps\": [{\"file\": \"noise.bin\", \"repeat\": 2}]}");
        sigdock("play", target, sequence, "--store").succeeded();
        sigdock("data", "binary", target, "pn", "pn9").succeeded();
        sigdock("data", "fir", target, "box", Files.writeString(folder.resolve("taps.txt"), "1\n1\n1\n"))
                .succeeded();
        sigdock("data", "flatness", target, "cable", Files.writeString(folder.resolve("loss.csv"), "1e9,1\n2e9,2\n"))
                .succeeded();
        if (!ask(target, "*IDN?").contains("N5182A")) {
            sigdock("data", "bit", target, "bits", "10110").succeeded();
        }
        ask(target, ":FREQ 1.5GHZ;:LIST:FREQ 1E9,2E9;:MEM:STOR:LIST \"hop\";*SAV 1,1;*RST");
    }

    private Map<String, String> memory(String target) {
        Map<String, String> memory = new TreeMap<>();
        try (Connection connection = dock.connect(target)) {
            for (String directory : DIRECTORIES) {
                if (!directory.equals("BIT") || !connection.identity().model().equals("N5182A")) {
                    connection.query(":MMEM:CAT? \"" + directory + ":\"").answer(0).values().stream()
                            .skip(2)
                            .map(Datum::string)
                            .filter(entry -> !entry.isEmpty())
                            .map(entry -> directory + ":" + entry.split(",")[0])
                            .forEach(file -> memory.put(
                                    file,
                                    connection
                                            .query(":MEM:DATA? \"" + file + "\"")
                                            .first()
                                            .text()));
                }
            }
        }
        return memory;
    }

    @ParameterizedTest
    @ValueSource(strings = {"N5182A", "E4438C", "E8267D"})
    void wipedMemoryComesBackByteForByteEvenAfterARestoreIsKilled(String model) throws Exception {
        String target = served(model, "socket");
        fill(target);
        Map<String, String> before = memory(target);
        assertThat(before).hasSize(model.equals("N5182A") ? 12 : 13);
        sigdock("backup", target, archive()).succeeded();

        ask(target, ":MEM:DEL:ALL");
        assertThat(memory(target)).isEmpty();
        sigdock("restore", target, archive()).succeeded();
        assertThat(memory(target).equals(before)).isTrue();

        ask(target, ":MEM:DEL:ALL");
        // The stored I and Q have passed by then, and its markers have not.
        try (FaultyProxy proxy = FaultyProxy.stallingAfter(target, 900_000);
                Child first = Child.sigdock("restore", proxy.address(), archive())) {
            Await.until("the restore is half-way", proxy::hasStalled);
            first.kill();
        }
        Await.until(
                "the generator has dropped the rest",
                () -> memory(target).keySet().stream().anyMatch(name -> name.startsWith("NVWFM:SIGDOCK_TMP")));
        assertThat(memory(target)).doesNotContainKeys("NVWFM:NOISE", "STATE:1_01");
        sigdock("restore", target, archive()).succeeded();
        assertThat(memory(target).equals(before)).isTrue();

        assertThat(ask(target, ":FREQ?;:RAD:ARB?")).doesNotStartWith("+1.5").endsWith(";0");
        assertThat(ask(target, "*RCL 1,1;:FREQ?;:RAD:ARB:WAV?")).isEqualTo("+1.50000000000E+009;\"SEQ:S\"");
    }

    @Test
    void overwritingOrAnotherModelNeedsForce() {
        sigdock("data", "binary", "SIM::N5181A", "a", "0x01").succeeded();
        sigdock("backup", "SIM::N5181A", archive()).succeeded();
        assertThat(sigdock("restore", "SIM::N5181A", archive()).lines()).containsExactly("Unchanged     BIN:A");
        sigdock("data", "binary", "SIM::N5181A", "a", "0x02").succeeded();
        sigdock("restore", "SIM::N5181A", archive()).failed(2, "replace 1 file", "--force");
        sigdock("restore", "SIM::E4428C", archive()).failed(2, "of an N5181A", "--force");
        for (String target : List.of("SIM::N5181A", "SIM::E4428C")) {
            sigdock("restore", target, archive(), "--force").succeeded();
            assertThat(ask(target, ":MEM:DATA? \"BIN:a\"")).isEqualTo("#11\u0001");
        }
    }

    @Test
    void aProtectedWaveformTravelsEncrypted() {
        String target =
                dock.service(Simulator.class).serve("E4438C").addresses().get(0).toString();
        ask(target, ":MEM:DATA \"NVWFM:p\",#3240" + "ab".repeat(120));
        assertThat(sigdock("backup", target, archive(), split("--timeout 500ms --json"))
                        .json()
                        .get("files")
                        .getAsInt())
                .isEqualTo(1);
        ask(target, ":MEM:DEL:ALL");
        assertThat(sigdock("restore", target, archive()).succeeded().out()).contains("SNVWFM:P");
        assertThat(ask(target, ":MMEM:CAT? \"NVWFM:\"")).endsWith("\"P,NVWFM,240\"");
    }

    @Test
    void whatCannotBeReadIsListed() {
        generator.state.put("*OPT", "506");
        generator.on(":MMEM:CAT?", client -> "0,9");
        generator.on(":MMEM:CAT? \"STATE", client -> "0,9,\"0_01,STATE,1\",\"A/B,STATE,1\"");
        generator.reject(":MEM:DATA?", "-250,\"Mass storage error\"");
        onGenerator("backup", archive() + " --timeout 300ms")
                .failed(1, "STATE:0_01 is not in the backup", "Mass storage error", "STATE:A/B is not");
        assertThat(onGenerator("restore", archive().toString()).succeeded().err())
                .contains("STATE:0_01 is not in the backup");
    }

    /** The first format, as it must always stay readable. */
    private void writeVersion1(String file, String content, int version) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive()))) {
            zip.putNextEntry(new ZipEntry("../../escape"));
            zip.write(content.getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry("manifest.json"));
            zip.write("""
                { "format": "sigdock-backup", "version": %d, "created": "2026-01-01T00:00:00Z", "maker": "Agilent Technologies", "model": "N5182A",
                  "serialNumber": "MY1", "firmware": "A.01.86", "options": ["506"], "unread": {},
                  "files": [{ "file": "%s", "entry": "../../escape", "bytes": 3, "sha256": "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad" }] }
                """.formatted(version, file).getBytes(UTF_8));
        }
    }

    @Test
    void theWholeArchiveIsCheckedFirst() throws IOException {
        writeVersion1("BIN:x", "abc", 1);
        sigdock("restore", "SIM::N5182A", archive()).succeeded();
        assertThat(ask("SIM::N5182A", ":MEM:DATA? \"BIN:x\"")).isEqualTo("#13abc");

        Files.write(archive(), Arrays.copyOf(Files.readAllBytes(archive()), 200));
        onGenerator("restore", archive().toString()).failed(2, "cannot be restored");
        writeVersion1("BIN:x", "abd", 1);
        onGenerator("restore", archive().toString()).failed(2, "does not match its checksum");
        writeVersion1("BIN:x", "abc", 2);
        onGenerator("restore", archive().toString()).failed(2, "newer sigdock");
        writeVersion1("BIN:x\\\";*RST", "abc", 1);
        onGenerator("restore", archive().toString()).failed(2, "cannot be the name");
        assertThat(generator.commands).isEmpty();
    }
}
