package io.sigdock.waveform;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The files that {@code wave convert} and {@code wave make} write beside their output. */
class SavedSideFilesTest extends FixtureTestBase {
    private Outcome make(String name, String options) {
        return sigdock("wave", "make", "tone", folder.resolve(name), split(options));
    }

    private Outcome convert(String in, String out, String options) {
        return sigdock("wave", "convert", folder.resolve(in), folder.resolve(out), split(options));
    }

    @Test
    void anotherWaveformsMarkersNeedForce() throws IOException {
        make("c.bin", "").succeeded();
        make("other.bin", "--marker 1=0").succeeded();
        Path markers = folder.resolve("other.markers");
        byte[] before = Files.readAllBytes(markers);
        convert("c.bin", "other.waveform", "").failed(2, "other.markers", "belongs to", "other.bin", "--force");
        make("other.waveform", "--marker 2=1").failed(2, "other.markers", "--force");
        convert("other.bin", "other.waveform", "--marker 2=1 --force").failed(2, "Refusing to overwrite");
        assertThat(folder.resolve("other.waveform")).doesNotExist();
        convert("other.bin", "other.waveform", "").succeeded();
        assertThat(markers).hasBinaryContent(before);
        convert("c.bin", "other.waveform", "--force").succeeded();
        assertThat(markers).hasBinaryContent(new byte[before.length]);
    }

    @Test
    void aNamedOutputTakesItsOwnSideFilesAlong() throws IOException {
        make("tone.bin", "--marker 1=0").succeeded();
        make("tone.bin", "--marker 2=0").succeeded();
        assertThat(Files.readAllBytes(folder.resolve("tone.markers"))).startsWith(2, 0);
        make("pair.sigmf-meta", "").succeeded();
        make("pair.sigmf-data", "--scale 10%").succeeded();
        sigdock("wave", "info", folder.resolve("pair.sigmf-meta")).succeeded();
    }

    @Test
    void halfOfASigmfPairThatStandsAloneNeedsForce() throws IOException {
        Path data = Files.writeString(folder.resolve("raw.sigmf-data"), "precious");
        make("raw.sigmf-meta", "").failed(2, "raw.sigmf-data", "was not named", "--force");
        assertThat(data).hasContent("precious");
        make("raw.sigmf-meta", "--force").succeeded();
    }
}
