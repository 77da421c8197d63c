package io.sigdock.waveform;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Frequency.mhz;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** SigMF recordings of several captures. */
class CapturesTest extends SignalFiles {
    private final double[] values = randomValues(new Random(15), 400);

    private Path recording(String global, String first, String second, Bytes data) throws IOException {
        write("r.sigmf-data", data.array());
        return Files.writeString(folder.resolve("r.sigmf-meta"), """
                {"global": {"core:datatype": "ci16_le", "core:sample_rate": 1e6 %s},
                 "captures": [{"core:sample_start": 0, "core:frequency": 915e6 %s}, {"core:sample_start": 60 %s}]}
                """.formatted(global, first, second));
    }

    private Path recording(String second) throws IOException {
        return recording("", "", second, Bytes.little().numbers("i16", values));
    }

    @Test
    void anotherCarrierDrawsAWarningAndCanBeTakenAlone() throws IOException {
        Path file = recording(", \"core:frequency\": 2450000000.0");
        assertThat(values(waveforms.load(file))).isEqualTo(values);
        assertThat(waveforms.load(file).centreFrequency()).contains(mhz(915));
        assertThat(warnings(waveforms.load(file))).singleElement().asString().contains("2.45 GHz", "--signal capture2");
        assertThat(values(load(file, "capture1"))).isEqualTo(Arrays.copyOf(values, 120));
        assertThat(values(load(file, "capture2"))).isEqualTo(Arrays.copyOfRange(values, 120, 400));
        assertThat(load(file, "capture2").centreFrequency()).contains(ghz(2.45));
        assertThat(warnings(load(file, "capture2"))).isEmpty();
        assertThatThrownBy(() -> load(file, "2")).hasMessageContaining("as in capture2");
    }

    @Test
    void soDoesAnotherRate() throws IOException {
        assertThat(warnings(waveforms.load(recording(", \"core:frequency\": 915000000"))))
                .isEmpty();
        Path file = recording(", \"sdrangel:sample_rate\": 2000000");
        assertThat(warnings(waveforms.load(file))).singleElement().asString().contains("sample rate of 2 MHz");
        assertThat(load(file, "capture2").sampleRate()).contains(mhz(2));
    }

    @Test
    void aCaptureOfOneChannelCanBeChosen() throws IOException {
        Path file =
                recording(", \"core:num_channels\": 2", "", "", Bytes.little().numbers("i16", values));
        assertThat(values(load(file, "2/capture2"))).hasSize(80).startsWith(values[242], values[243], values[246]);
    }

    @Test
    void headersBetweenCapturesAreSkipped() throws IOException {
        Bytes data = Bytes.little()
                .text("head")
                .numbers("i16", Arrays.copyOf(values, 120))
                .text("second")
                .numbers("i16", Arrays.copyOfRange(values, 120, 400))
                .text("end");
        Path file = recording(
                ", \"core:trailing_bytes\": 3", ", \"core:header_bytes\": 4", ", \"core:header_bytes\": 6", data);
        assertThat(values(waveforms.load(file))).isEqualTo(values);
        assertThat(values(load(file, "capture2"))).isEqualTo(Arrays.copyOfRange(values, 120, 400));
    }

    @Test
    void aTrailingCommaInAListIsReportedOnItsOwnLine() throws IOException {
        Path file = Files.writeString(recording(""), "{\"captures\": [\n{},\n\n]}");
        assertRefused(file, "line 2", "trailing comma");
    }
}
