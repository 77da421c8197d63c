package io.sigdock.waveform;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Frequency.mhz;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WvTest extends SignalFiles {
    private final double[] values = randomValues(new Random(15), 400);

    private Path wv(String before, String after) throws IOException {
        return write(
                "a.wv",
                Bytes.little()
                        .text(before + "{WAVEFORM-801:#")
                        .numbers("i16", values)
                        .text("}" + after)
                        .array());
    }

    @Test
    void theCarrierIsInATag() throws IOException {
        Waveform waveform = waveforms.load(wv("{TYPE:SMU-WV,0}{CLOCK:1e7}{FREQUENCY:2.4e9}{SAMPLES:200}", "\r\n"));
        assertThat(values(waveform)).isEqualTo(values);
        assertThat(waveform.sampleRate()).contains(mhz(10));
        assertThat(waveform.centreFrequency()).contains(ghz(2.4));
        assertThat(warnings(waveform)).isEmpty();
    }

    @Test
    void aSegmentWithAnotherClockDrawsAWarningAndCanBeTakenAlone() throws IOException {
        String tags = "{TYPE:SMU-MWV,0}{SAMPLES:200}{MWV_SEGMENT_LENGTH:120,80}{MWV_SEGMENT_START:0,120}{CLOCK:2e7}";
        assertThat(warnings(waveforms.load(wv(tags + "{MWV_SEGMENT_CLOCK:20000000, 20000000}", ""))))
                .isEmpty();
        Path file = wv(tags + "{MWV_SEGMENT_CLOCK:20000000,5000000}", "");
        assertThat(warnings(waveforms.load(file)))
                .singleElement()
                .asString()
                .contains("segment 2", "5 MHz", "--signal segment2");
        assertThat(values(load(file, "segment2"))).isEqualTo(Arrays.copyOfRange(values, 240, 400));
        assertThat(load(file, "segment2").sampleRate()).contains(mhz(5));
        assertThatThrownBy(() -> load(file, "segment3")).hasMessageContaining("segment1 to segment2");
    }

    @Test
    void whatIsLeftOutIsSaid() throws IOException {
        Waveform fewer = waveforms.load(wv("{SAMPLES:196}", ""));
        assertThat(fewer.fileSamples()).isEqualTo(196);
        assertThat(warnings(fewer)).singleElement().asString().contains("holds 200", "announces 196");
        assertRefused(wv("{SAMPLES:204}", ""), "announces '204'");
        assertThat(notes(waveforms.load(wv("{WAVEFORM-5:#abcd}", "")))).contains("2 waveforms");
        assertThat(notes(waveforms.load(wv("", "more bytes")))).contains("10 B");
        assertThat(notes(waveforms.load(wv("{MARKER LIST 1:" + "0:1;".repeat(50_000) + "}", ""))))
                .contains("markers are not read");
    }
}
