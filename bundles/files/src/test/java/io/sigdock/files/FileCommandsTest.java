package io.sigdock.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The file commands, on the simulator. */
class FileCommandsTest extends FixtureTestBase {
    private static final String ESG = "SIM::E4438C";

    private Path random(String name, int bytes) throws IOException {
        byte[] data = new byte[bytes];
        new Random(name.hashCode()).nextBytes(data);
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), data);
    }

    private Outcome files(String verb, Object... words) {
        return sigdock("files", verb, ESG, words);
    }

    @Test
    void aWaveformTravelsWithItsMarkersAndHeader() throws IOException {
        Path sent = random("a.bin", 400);
        random("a.markers", 100);
        random("a.header", 33);
        files("put", sent, "/user/waveform/one").succeeded();
        files("cp", "one@NVWFM", "WFM1").succeeded();
        files("mv", "WFM1:one", "WFM1:two").succeeded();
        assertThat(files("ls").lines())
                .containsExactly(
                        "File       Bytes",
                        "WFM1:TWO   400",
                        "NVWFM:ONE  400",
                        "Free          268.1 MB of volatile memory",
                        "Free          6.0 GB of non-volatile memory");
        files("get", "wfm1:t?o", folder).succeeded();
        assertThat(folder.resolve("TWO.waveform")).hasSameBinaryContentAs(sent);
        assertThat(folder.resolve("TWO.markers")).hasSameBinaryContentAs(folder.resolve("a.markers"));
        assertThat(folder.resolve("TWO.header")).hasSameBinaryContentAs(folder.resolve("a.header"));

        files("put", random("b.bin", 800), "NVWFM:one").succeeded();
        assertThat(files("ls", "NVHDR").out()).doesNotContain("ONE");
    }

    @Test
    void losingSeveralFilesNeedsForce() throws IOException {
        files("put", random("a.dat", 3), "BIN:").succeeded();
        files("put", random("b.dat", 3), "BINARY").succeeded();
        files("rm", "BIN:*").failed(2, "delete 2 files", "--force");
        assertThat(files("rm", "BIN:*", "--dry-run", "--force").lines())
                .containsExactly("Would delete  BIN:A", "Would delete  BIN:B");
        files("rm", "BIN:").failed(2, "cannot be the name");
        files("rm", "BIN:a", "BIN:b", "--force").succeeded();
        files("rm", "BIN:a").failed(2, "has no BIN:a");
    }

    @Test
    void syncSendsOnlyWhatIsNewOrChanged() throws IOException {
        Path library = random("lib/a.bin", 400).getParent();
        random("lib/b.waveform", 400);
        random("lib/notes.txt", 4);
        assertThat(files("sync", library).succeeded().err()).contains("notes.txt");
        Files.move(random("other", 400), library.resolve("b.waveform"), StandardCopyOption.REPLACE_EXISTING);
        random("lib/c.bin", 240);
        assertThat(files("sync", library).lines())
                .containsExactly(
                        "Unchanged     NVWFM:a",
                        "Sent          NVWFM:b, 400 B, in place of another",
                        "Sent          NVWFM:c, 240 B");
        random("lib/a.markers", 100);
        assertThat(files("sync", library).lines())
                .containsExactly("Sent          NVWFM:a, 500 B", "Unchanged     NVWFM:b", "Unchanged     NVWFM:c");
    }

    @Test
    void whatCannotWorkIsRefusedEarly() throws IOException {
        sigdock("play", ESG, Checkout.EXAMPLE).succeeded();
        files("put", random("a.bin", 400), "WFM1:qpsk").failed(2, "is playing");
        files("rm", "WFM1:qpsk").failed(2, "is playing");
        files("put", random("odd.bin", 244), "WFM1").failed(2, "wave convert");
        files("put", random("a.cf32", 400), "WFM1").failed(2, "wave convert");
        files("put", folder.resolve("a.bin"), "BIN:a\";*RST").failed(2, "cannot be the name");
        files("cp", "WFM1:qpsk", "BIN").failed(2, "within its directory");
        sigdock("files", "ls", "SIM::N5181A", "WFM1").failed(2, "has no WFM1");
        generator.on(":MMEM:CAT?", client -> "0,399");
        sigdock("files", "put", generator.address(), folder.resolve("a.bin"), "NVWFM")
                .failed(2, "has 399 free");
    }

    @Test
    void aNameFromTheInstrumentStaysInsideTheFolder() throws IOException {
        Path inner = Files.createDirectory(folder.resolve("inner"));
        generator.on(":MMEM:CAT?", client -> "0,1,\"../up,BIN,1\",\"..a|b,BIN,1\"");
        generator.on(":MEM:DATA?", client -> "#11x");
        sigdock("files", "get", generator.address(), "BIN:*up", inner).failed(2, "cannot be the name");
        sigdock("files", "get", generator.address(), "BIN:*b", inner).succeeded();
        assertThat(inner.toFile().list()).containsExactly("%2E.a%7Cb");
    }

    @Test
    void anInterruptedGetOrBackupHarmsNothing() throws IOException {
        Path old = Files.writeString(folder.resolve("old"), "precious");
        generator.on(":MMEM:CAT?", client -> "0,1,\"A,BIN,100\"");
        generator.on(":MEM:DATA?", client -> {
            client.write("#3100half");
            client.reset();
            return null;
        });
        sigdock("files", "get", generator.address(), "BIN:a", old).failed(3, "lost");
        sigdock("backup", generator.address(), old).failed(3, "lost");
        assertThat(old).hasContent("precious");
        assertThat(folder.toFile().list()).containsExactly("old");
    }

    @Test
    void anInterruptedPutSaysWhatIsThereAndMends() throws IOException {
        generator.on(":MEM:DATA \"WFM1:a\"", client -> {
            generator.files.put("a", client.in().readNBytes(240));
            client.reset();
            return null;
        });
        sigdock("files", "put", generator.address(), random("a.bin", 400), "WFM1")
                .failed(3, "WFM1:a has 240 bytes on the generator", "again mends it");
        generator.state.putAll(Map.of(":RAD:ARB:STAT", "0", ":RAD:ARB:WAV", "\"\""));
        sigdock("files", "put", generator.address(), folder.resolve("a.bin"), "WFM1")
                .succeeded();
        assertThat(folder.resolve("a.bin")).hasBinaryContent(generator.files.get("a"));
    }
}
