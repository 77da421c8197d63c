package io.sigdock.simulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceTest {
    private static final String WAVEFORM = "#3240" + "\n".repeat(240);

    private SimLink link = new SimLink(Families.MODELS.create("N5182A", List.of()));

    private void send(String message) throws IOException {
        link.send(ByteBuffer.wrap((message + "\n").getBytes(ISO_8859_1)), true, Duration.ZERO);
    }

    private String ask(String message) throws IOException {
        send(message);
        StringBuilder reply = new StringBuilder();
        try {
            while (true) {
                ByteBuffer part = ByteBuffer.allocate(4096);
                link.receive(part, Duration.ZERO);
                reply.append(ISO_8859_1.decode(part.flip()));
            }
        } catch (InterruptedIOException silence) {
            return reply.isEmpty() ? "silence" : reply.substring(0, reply.length() - 1);
        }
    }

    private int errorAfter(String message) throws IOException {
        assertThat(ask(message)).isEqualTo("silence");
        return Integer.parseInt(ask("SYST:ERR?").split(",")[0]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "FREQ 1.5GHZ",
                ":SOURce:FREQuency:CW 1500 mhz",
                "sour:freq:fix 1.5e9",
                "FREQ:MODE CW;CW 1.5 GHz",
                "FREQ:MODE CW;*WAI;CW 1.5E9",
                "OUTP:MOD ON;:FREQ #H59682F00"
            })
    void everySpellingSetsTheFrequency(String message) throws IOException {
        assertThat(errorAfter(message)).isZero();
        assertThat(ask("FREQ?")).isEqualTo("+1.50000000000E+009");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            FREQU 1GHZ           | -113
            BOGUS?               | -113
            OUTP:MOD ON;FREQ 1E9 | -113
            FREQ                 | -109
            FREQ 1,5             | -108
            FREQ 1 DBM           | -131
            FREQ "1"             | -104
            OUTP MAYBE           | -224
            SYST:IDN "open       | -151
            RAD:ARB ON           | -221
            RAD:ARB:WAV "WFM1:X" | -256
            MEM:DATA "WFM1:X",#14abcd | 629
            """)
    void aMistakeIsAnErrorAndNeverAnswered(String message, int code) throws IOException {
        assertThat(errorAfter(message)).isEqualTo(code);
    }

    @Test
    void aValueOutOfRangeIsClippedAndApplied() throws IOException {
        assertThat(errorAfter("POW 99")).isEqualTo(-222);
        assertThat(ask("POW?")).isEqualTo("+2.30000000000E+001");
    }

    @Test
    void aCommandErrorDiscardsTheRestOfItsMessage() throws IOException {
        send("BOGUS;:OUTP ON");
        assertThat(ask("OUTP?;*ESR?")).isEqualTo("0;+160");
    }

    @Test
    void anUnreadReplyIsDestroyed() throws IOException {
        send("FREQ?");
        assertThat(ask("SYST:ERR?")).startsWith("-410");
    }

    @Test
    void noQueryMayFollowTheIdentity() throws IOException {
        assertThat(ask("*IDN?;FREQ?")).endsWith("A.01.86");
        assertThat(ask("SYST:ERR?")).startsWith("-440");
    }

    @Test
    void aFullErrorQueueSaysSo() throws IOException {
        send("BOGUS\n".repeat(40));
        assertThat(ask(":SYST:ERR?;".repeat(31))).endsWith("-350,\"Queue overflow\";+0,\"No error\"");
    }

    @Test
    void thePlayingFileIsLocked() throws IOException {
        assertThat(errorAfter("MEM:DATA \"WFM1:A\"," + WAVEFORM + ";:RAD:ARB:WAV \"WFM1:A\";STAT ON"))
                .isZero();
        assertThat(errorAfter("MEM:DATA \"A@WFM1\"," + WAVEFORM)).isEqualTo(224);
        assertThat(errorAfter("MEM:DEL \"/user/bbg1/waveform/a\"")).isEqualTo(224);
    }

    @Test
    void writingSamplesZeroesTheirMarkers() throws IOException {
        send("MEM:DATA \"MKR1:A\",#260" + "\1".repeat(60));
        send("MEM:DATA \"WFM1:A\"," + WAVEFORM);
        assertThat(ask("MEM:DATA? \"MKR1:A\"")).isEqualTo("#260" + "\0".repeat(60));
    }

    @Test
    void anEsgGivesBackOnlyWhatWasSentUnprotected() throws IOException {
        link = new SimLink(Families.MODELS.create("E4438C", List.of()));
        send("MEM:DATA \"WFM1:A\"," + WAVEFORM + ";DATA:UNPR \"WFM1:B\"," + WAVEFORM);
        assertThat(errorAfter("MEM:DATA? \"WFM1:A\"")).isEqualTo(221);
        assertThat(ask("MEM:DATA? \"WFM1:B\"")).isEqualTo(WAVEFORM);
    }

    @Test
    void levelsFollowTheChosenUnit() throws IOException {
        assertThat(ask("POW 0 DBM;:UNIT:POW DBUV;:POW?")).startsWith("+1.069897");
    }

    @Test
    void noiseLeavesItAnswering() throws IOException {
        String[] parts = {
            "FREQ",
            "POW",
            ":MEM:DATA",
            "*ESE",
            "RAD:ARB:WAV",
            "?",
            " ",
            " ",
            ";",
            ":",
            ",",
            "\"",
            "'",
            "#H",
            "1",
            "E",
            "-",
            ".",
            "MAX",
            "V",
            "@",
            "/",
            "\u00ff"
        };
        Random random = new Random(10);
        for (int n = 0; n < 10_000; n++) {
            ask(random.ints(random.nextInt(8), 0, parts.length)
                    .mapToObj(i -> parts[i])
                    .collect(Collectors.joining()));
            assertThat(ask("*OPC?")).isEqualTo("1");
        }
    }
}
