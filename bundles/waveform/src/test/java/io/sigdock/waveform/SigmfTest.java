package io.sigdock.waveform;

import static io.sigdock.api.quantity.Frequency.khz;
import static io.sigdock.api.quantity.Frequency.mhz;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.Scale;
import io.sigdock.api.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SigmfTest extends SignalFiles {
    private static final String META = """
            { "global": { "core:datatype": "ci16_le", "core:sample_rate": 48000.0, "x:y": [1, {}] },
              "captures": [ { "core:sample_start": 0, "core:frequency": 4.4600625e8 } ], "annotations": [] }
            """;

    private Path recording(String meta, String hex) throws IOException {
        Files.write(folder.resolve("r.sigmf-data"), HexFormat.of().parseHex(hex));
        return Files.writeString(folder.resolve("r.sigmf-meta"), meta);
    }

    @ParameterizedTest
    @CsvSource({
        "cf32_le, 0000803e000080bf, 8192, -32767",
        "cf32_be, 3e800000bf800000, 8192, -32767",
        "cf64_le, 000000000000d03f000000000000f0bf, 8192, -32767",
        "ci32_be, 2000000080000000, 8192, -32767",
        "cu32_le, 000000a000000000, 8192, -32767",
        "ci16_le, 00200080, 8192, -32768",
        "cu16_be, a0000000, 8192, -32768",
        "ci8, 2080, 8192, -32767",
        "cu8, a000, 8192, -32767",
        "ri16_be, 2000, 8192, 0"
    })
    void everyDatatypeIsDecoded(String datatype, String hex, int i, int q) throws IOException {
        assertThat(counts(load(recording(META.replace("ci16_le", datatype), hex), Scale.NONE)))
                .startsWith(i, q, i, q);
    }

    @Test
    void eitherFileNamesTheRecording() throws IOException {
        recording(META, "01000200");
        Waveform waveform = waveforms.load(folder.resolve("r.sigmf-data"));
        assertThat(waveform.sampleRate()).contains(khz(48));
        assertThat(waveform.centreFrequency()).contains(mhz(446.00625));
    }

    @Test
    void onlyTheDatatypeIsNeeded() throws IOException {
        Waveform waveform = waveforms.load(recording("{\"global\": {\"core:datatype\": \"ci16_le\"}}", "01000200"));
        assertThat(waveform.sampleRate()).isEmpty();
        assertThat(counts(waveform)).startsWith(1, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ci16_le           | ci12_le                             | is not a SigMF datatype
            ci16_le           | cf64_le                             | truncated
            "x:y"             | "core:num_channels": 3, "z"         | samples of 12 bytes
            "x:y"             | "core:sha512": "00", "z"            | does not match the SHA-512
            "x:y"             | "core:dataset": "../elsewhere", "z" | same folder
            sample_start": 0  | sample_start": 9                    | truncated
            "annotations": [] } | "annotations": [                  | ends early
            """)
    void aBrokenRecordingIsRefused(String right, String wrong, String complaint) {
        assertThatThrownBy(() -> waveforms.load(recording(META.replace(right, wrong), "01000200")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(complaint);
    }

    @Test
    void damageAnywhereIsReadOrRefused() {
        Random random = new Random(13);
        for (int n = 0; n < 600; n++) {
            StringBuilder meta = new StringBuilder(META);
            int at = random.nextInt(meta.length());
            meta.replace(at, at + random.nextInt(4), String.valueOf("{}[]\",:\\-e9".charAt(random.nextInt(11))));
            Throwable failure = catchThrowable(() -> waveforms.load(recording(meta.toString(), "01000200")));
            assertThat(failure == null || failure instanceof BadInputException)
                    .as("%s gave %s", meta, failure)
                    .isTrue();
        }
    }
}
