package io.sigdock.core.site;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.core.gate.LockFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiteSourceTest {
    private static final String SITE = """
            { "instruments": {
                // "retired": { "address": "192.0.2.9" },
                "bench 1": { "address": "192.0.2.10", "maxPower": "0 dBm", "via": "ftp://me:secret@" },
                /* "lent": { "address": "192.0.2.8" }, */
                "esg": { "baud": 57600, "address": "ASRL/dev/ttyUSB0::INSTR" } } }
            """;

    @TempDir
    Path folder;

    @TempDir
    Path locks;

    private SiteSource newProcess() {
        return new SiteSource(
                folder.resolve("site.json"), new HostResolver(), TestPorts.shipped(), new LockFolder(locks));
    }

    private Optional<String> warning() {
        SiteSource source = newProcess();
        return source.warning(source.read());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"site.json.txt", "config/site.json", "site.jsonc", "stie.json", "site (1).json", "site.txt"})
    void aNearMissIsNamed(String name) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), SITE);
        assertThat(warning().orElseThrow())
                .contains("No site file was read", folder.resolve(name).toString());
        assertThat(newProcess().knownInstruments(note -> {}).names()).containsExactly("bench 1", "esg");
    }

    @Test
    void aFolderWithOnlyProfilesDrawsNoWarning() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("profiles")).resolve("site.txt"), "*");
        assertThat(warning()).isEmpty();
    }

    @Test
    void aNewProcessKnowsTheAddressesOfAFileThatIsGoneButNoPassword() throws IOException {
        Files.writeString(folder.resolve("site.json"), SITE);
        newProcess().read();
        Files.delete(folder.resolve("site.json"));
        assertThat(warning().orElseThrow()).contains("was there before");
        assertThat(newProcess().knownInstruments(note -> {}).find("esg").settingValues())
                .isEqualTo(Map.of("baud", "57600"));
        try (Stream<Path> kept = Files.list(locks)) {
            assertThat(kept.findFirst().orElseThrow())
                    .content()
                    .contains("192.0.2.10")
                    .doesNotContain("secret");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0 dBm        | 0 dBn
            "maxPower"   | "maxPwoer"
            secret@" },  | secret@" }
            secret@" },  | secret@",
            } } }        | ``
            "address": "1 | "adress": "1
            """)
    void theAddressesOfABrokenFileAreStillRead(String right, String wrong) throws IOException {
        Files.writeString(folder.resolve("site.json"), SITE.replace(right, wrong));
        SiteFile known = newProcess().knownInstruments(note -> {});
        assertThat(newProcess().read().mistake()).isPresent();
        assertThat(known.names()).containsExactly("bench 1", "esg");
        assertThat(known.find("bench 1").address()).hasToString("192.0.2.10");
        assertThat(known.find("esg").settingValues()).isEqualTo(Map.of("baud", "57600"));
    }

    @Test
    void damageInOneEntryNeverHidesTheOther() throws IOException {
        Random random = new Random(4);
        int start = SITE.indexOf("\"bench 1\"");
        for (int n = 0; n < 500; n++) {
            int at = start + random.nextInt(70);
            String damaged = new StringBuilder(SITE)
                    .replace(at, at + random.nextInt(4), String.valueOf("{}[]\",: 1".charAt(random.nextInt(9))))
                    .toString();
            assertThat(SiteAddresses.salvage(Files.writeString(folder.resolve("site.json"), damaged)))
                    .as(damaged)
                    .anyMatch(entry -> entry.name().equals("esg"));
        }
    }
}
