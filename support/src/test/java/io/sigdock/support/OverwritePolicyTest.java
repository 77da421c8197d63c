package io.sigdock.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "links and POSIX permissions")
class OverwritePolicyTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** Writes "new" into an output and one side file. */
    private List<String> write(String output, String side, boolean force, Path... inputs) throws IOException {
        try (AtomicFiles files = new AtomicFiles(List.of(inputs))) {
            for (String name : List.of(output, side)) {
                try (OutputStream out = files.create(folder.resolve(name), folder.resolve(output))) {
                    out.write("new".getBytes(UTF_8));
                }
            }
            return files.commit(force);
        }
    }

    @Test
    void anInputIsFoundUnderAnyNameAndInEitherOrder() throws IOException {
        Path input = file("in.csv", "old");
        Path inner = Files.createDirectory(folder.resolve("inner"));
        for (Path output : List.of(
                input,
                inner.resolve("../in.csv"),
                Files.createSymbolicLink(folder.resolve("soft"), input),
                Files.createLink(folder.resolve("hard"), input),
                Files.createSymbolicLink(inner.resolve("up"), folder).resolve("in.csv"))) {
            assertThatThrownBy(() -> OverwritePolicy.reading(List.of(input)).writes(output))
                    .hasMessageContaining("is the input");
            OverwritePolicy policy = new OverwritePolicy();
            policy.writes(output);
            assertThatThrownBy(() -> policy.reads(input)).hasMessageContaining("is the input");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a.bin, a.markers",
        "a.WAVEFORM, a.header",
        "a.sigmf-meta, a.sigmf-data",
        "a.sigmf-data, a.sigmf-meta",
        "a.sigmf-meta, samples.wav",
        "a.C16, a.TXT"
    })
    void theSideFilesOfAnInputAreInputs(String input, String side) throws IOException {
        file("a.sigmf-meta", "{\"global\": {\"core:dataset\" : \"samples.wav\"}}");
        file("a.TXT", "sample_rate=1");
        assertThatThrownBy(() ->
                        OverwritePolicy.reading(List.of(folder.resolve(input))).writes(folder.resolve(side)))
                .hasMessageContaining("belongs to the input");
    }

    @Test
    void aDatasetIsFoundWhereverItStandsInLongMetadata() throws IOException {
        for (int before : new int[] {61_430, 65_520, 65_536, 300_000}) {
            Path meta = Files.writeString(
                    folder.resolve("long.sigmf-meta"), " ".repeat(before) + "{\"core:dataset\": \"far.bin\"}");
            assertThat(SideFiles.of(meta)).contains(folder.resolve("far.bin"));
        }
    }

    @Test
    void twoOutputsMayShareOnlyADevice() throws IOException {
        OverwritePolicy policy = new OverwritePolicy();
        policy.writes(Path.of("/dev/null"));
        policy.writes(Path.of("/dev/null"));
        policy.writes(folder.resolve("new"));
        Path dangling = Files.createSymbolicLink(folder.resolve("link"), Path.of("new"));
        assertThatThrownBy(() -> policy.writes(dangling)).hasMessageContaining("another output");
    }

    @ParameterizedTest
    @CsvSource({"'', was not named", "a.bin, belongs to", "a.BIN, belongs to"})
    void aSideFileOfAnotherOwnerNeedsForce(String owner, String complaint) throws IOException {
        Path markers = file("a.markers", "old");
        if (!owner.isEmpty()) {
            file(owner, "old");
            file("a.waveform", "old");
        }
        List<String> before = List.of(folder.toFile().list());
        assertThatThrownBy(() -> write("a.waveform", "a.markers", false)).hasMessageContainingAll(complaint, "--force");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrderElementsOf(before);
        assertThat(before).allSatisfy(name -> assertThat(folder.resolve(name)).hasContent("old"));
        write("a.waveform", "a.markers", true);
        assertThat(markers).hasContent("new");
    }

    @Test
    void aNamedOutputTakesItsOwnSideFileAlongAndKeepsItsPermissions() throws IOException {
        Path output = Files.setPosixFilePermissions(file("a.bin", "old"), PosixFilePermissions.fromString("rw-------"));
        Path markers = file("a.markers", "old");
        assertThat(write("a.bin", "a.markers", false))
                .singleElement()
                .asString()
                .contains("is replaced along with");
        assertThat(markers).hasContent("new");
        assertThat(Files.getPosixFilePermissions(output)).hasSize(2);
    }

    @Test
    void anInputsSideFileMayOnlyStayAsItIs() throws IOException {
        Path input = file("a.bin", "old");
        file("a.markers", "new");
        assertThat(write("a.waveform", "a.markers", false, input)).isEmpty();
        Path markers = file("a.markers", "old");
        assertThatThrownBy(() -> write("a.waveform", "a.markers", true, input))
                .hasMessageContaining("belongs to the input");
        assertThat(markers).hasContent("old");
    }

    @Test
    void aNewSideFileThatAnotherWaveformWouldUseDrawsAWarning() throws IOException {
        file("a.bin", "old");
        assertThat(write("a.waveform", "a.markers", false))
                .singleElement()
                .asString()
                .contains("a.bin too");
    }
}
