package io.sigdock.core.site;

import static io.sigdock.api.quantity.Power.dbm;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.core.gate.LockFolder;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiteTest {
    private static final String SITE = """
            // Bench 1 is fragile.
            { "version": 1,
              "instruments": {
                /* by the window */
                "bench1": { "address": "TCPIP::192.0.2.10::5025::SOCKET", "maxPower": "0 dBm", "timeout": "2 s" },
                "alias": { "address": "192.0.2.10", "maxPower": 10 },
                "old-esg": { "address": "ASRL/dev/ttyUSB0::INSTR", "baud": 57600, "share": 5026 } } }
            """;

    @TempDir
    Path folder;

    private SiteFile read(String text, Charset charset) throws IOException {
        Path file = Files.writeString(folder.resolve("site.json"), text, charset);
        return new SiteSource(file, new HostResolver(), TestPorts.shipped(), new LockFolder(folder.resolve("locks")))
                .read()
                .require();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileFromNotepadReadsLikeAnyOther(String charset) throws IOException {
        SiteFile site = read("\uFEFF" + SITE.replace("\n", "\r\n"), Charset.forName(charset));
        assertThat(site.find("BENCH1").timeout()).contains(Duration.ofSeconds(2));
        assertThat(site.find("old-esg").settingValues()).isEqualTo(Map.of("baud", "57600"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bench1",
                "alias",
                "192.0.2.10:5025",
                "TCPIP::192.0.2.10::INSTR",
                "TCPIP::192.0.2.10::hislip0::INSTR",
                "TCPIP::192.0.2.10::5023::TELNET"
            })
    void theLowestLimitHoldsByEveryName(String target) throws IOException {
        SiteFile site = read(SITE, UTF_8);
        assertThat(site.maxPower(site.find(target).address())).contains(dbm(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "maxPower": "0    | "maxPwoer": "0      | line 5 | Did you mean 'maxPower'?
            "maxPower": "0    | "max_power": "0     | line 5 | Did you mean 'maxPower'?
            "instruments"     | "instrument"        | line 3 | Did you mean 'instruments'?
            0 dBm             | 0 GHz               | line 5 | is not a level
            "2 s"             | "0 s"               | line 5 | from 1 ms to 24 h
            "2 s"             | null                | line 5 | needs a text
            "alias"           | "Bench1"            | line 6 | stands twice
            "address": "192.0.2.10", | ``           | line 6 | has no "address"
            "version": 1      | "version": 2        | line 2 | reads version 1
            "2 s" },          | "2 s" }             | line 6 | is not valid JSON
            """)
    void aMistakeIsGivenItsPlace(String right, String wrong, String place, String complaint) {
        assertThatThrownBy(() -> read(SITE.replace(right, wrong), UTF_8))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("site.json " + place, complaint);
    }

    @Test
    void aKeyThatNoTransportReadsIsRefused() throws IOException {
        SiteEntry entry = read(SITE.replace("baud", "buad"), UTF_8).find("old-esg");
        assertThatThrownBy(() -> entry.requireKnownSettings(List.of("baud")))
                .hasMessageContainingAll("line 7", "Did you mean 'baud'?");
    }

    @Test
    void damageAnywhereIsReadOrRefused() {
        Random random = new Random(9);
        for (int n = 0; n < 2000; n++) {
            StringBuilder text = new StringBuilder(SITE);
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(4), String.valueOf("{}[]\",:\\/ 1".charAt(random.nextInt(11))));
            Throwable failure = catchThrowable(() -> read(text.toString(), UTF_8));
            assertThat(failure == null || failure instanceof BadInputException)
                    .as("%s gave %s", text, failure)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"192.0.2.11", "192.0.2.10:5026", "TCPIP::192.0.2.10::gpib0,19::INSTR"})
    void aLimitDoesNotSpreadToWhatMayBeAnotherInstrument(String target) throws IOException {
        assertThat(read(SITE, UTF_8).maxPower(Address.parse(target))).isEmpty();
    }
}
