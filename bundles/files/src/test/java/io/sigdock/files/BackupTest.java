package io.sigdock.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.simulator.Simulator;
import io.sigdock.fixture.FixtureTestBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Backup and restore. The memory is compared with plain SCPI, not with the code under test. */
class BackupTest extends FixtureTestBase {
    private Path archive() {
        return folder.resolve("backup.zip");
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

    @Tag("slow")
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

    /** Writes a backup in format version 1, which must always stay readable. */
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
