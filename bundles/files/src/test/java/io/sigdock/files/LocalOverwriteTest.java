package io.sigdock.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** No command overwrites its own input, another of its outputs, or a local file that was not named. */
class LocalOverwriteTest extends FixtureTestBase {
    private static final String MXG = "SIM::N5182A";

    @BeforeEach
    void writeInputs() throws IOException {
        for (String name : List.of("a.bin", "a.sigmf-meta", "q.bin")) {
            run("wave make tone @" + name + " --marker 1=0").succeeded();
        }
        Files.createSymbolicLink(folder.resolve("link"), folder.resolve("a.bin"));
        Files.createDirectory(folder.resolve("profiles"));
        Map<String, String> texts = Map.of(
                "s.json", "{\"rate\": 1e6, \"steps\": [{\"file\": \"a.sigmf-meta\"}, {\"file\": \"q.bin\"}]}",
                "script.txt", "*IDN?\n",
                "list.csv", "1e9\n2e9\n",
                "bits.dat", "x",
                "marks.png", "\0",
                "site.json", "{\"instruments\": {}}",
                "profiles/p.txt", "version 1\n*\n");
        for (Map.Entry<String, String> text : texts.entrySet()) {
            Files.writeString(folder.resolve(text.getKey()), text.getValue());
        }
    }

    /** {@code T} is the target, and {@code @} the folder. */
    private Outcome run(String line) {
        return sigdock((Object) Stream.of(split(line))
                .map(word -> word.equals("T") ? MXG : word.replace("@", folder + "/"))
                .toArray());
    }

    private Map<Path, String> contents() throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(file, Files.readString(file, ISO_8859_1));
            }
        }
        return contents;
    }

    private void assertRefusedWithoutChange(String complaint, String lines) throws IOException {
        Map<Path, String> before = contents();
        for (String line : lines.lines().toList()) {
            run(line).failed(2, complaint);
            assertThat(contents()).as(line).isEqualTo(before);
        }
    }

    @Test
    void aTraceIsNeverAnInput() throws IOException {
        run("backup T @backup.zip").succeeded();
        assertRefusedWithoutChange("Refusing to overwrite", """
                play T @a.bin --rate 1MHz --trace @a.bin
                play T @a.bin --rate 1MHz --trace=@profiles/../a.bin
                play T @a.bin --rate 1MHz --trace @link
                play T @link --format generator --rate 1MHz --trace @a.bin
                play T @a.bin --rate 1MHz --trace @a.markers
                play T @a.bin --rate 1MHz --trace @a.header
                play T @a.sigmf-meta --trace @a.sigmf-data
                play T @a.sigmf-data --trace @a.sigmf-meta
                play T @a.bin --rate 1MHz --q=@q.bin --trace @q.bin
                play T @a.bin --rate 1MHz --markers @q.markers --trace @q.markers
                play T @s.json --trace @s.json
                play T @s.json --trace @a.sigmf-data
                play T @s.json --trace @q.markers
                run T @script.txt --trace @script.txt
                sweep T --list @list.csv --trace @list.csv
                data flatness T cable @list.csv --trace @list.csv
                data binary T b @bits.dat --trace @bits.dat
                files put T @a.bin NVWFM --trace @a.bin
                files put T @a.bin NVWFM --trace @a.markers
                files sync T @ --trace @q.bin
                restore T @backup.zip --trace @backup.zip
                idn T --trace @site.json
                idn T --trace @profiles/p.txt
                """);
    }

    @Test
    void noOtherOutputIsAnInputOrASecondOutput() throws IOException {
        run("files put T @a.bin NVWFM").succeeded();
        assertRefusedWithoutChange("Refusing to overwrite", """
                play T @a.bin --rate 1MHz --markers @marks.png --plot @marks.png
                play T @a.bin --rate 1MHz --plot @new.svg --trace @new.svg
                wave plot @a.bin @marks.png --markers @marks.png
                wave convert @a.bin @q.bin --q @q.bin
                wave convert @a.sigmf-meta @a.sigmf-data
                data equalizer T e @marks.png --plot @marks.png
                check T --report @new.json --trace @new.json
                check T --report @site.json
                backup T @new.zip --trace @new.zip
                backup T @site.json
                files get T NVWFM:a @new.bin --trace @new.bin
                files get T NVWFM:a @new.bin --trace @new.markers
                files get T NVWFM:a @new.markers --force
                files get T NVWFM:a @ --trace @q.bin
                shell T --history @script.txt --trace @script.txt
                """);
        run("files get T NVWFM:* @profiles --trace @profiles/A.waveform").failed(2, "another output");
    }

    @Test
    void aNamedOutputIsStillOverwritten() throws IOException {
        run("files put T @a.bin NVWFM").succeeded();
        for (String line : List.of("idn T --trace", "check T --report", "backup T", "files get T NVWFM:a")) {
            Path old = Files.writeString(folder.resolve("old"), "precious");
            run(line + " @old").succeeded();
            assertThat(Files.size(old)).as(line).isGreaterThan(100);
        }
    }

    @Test
    void anOffGoesOnWithoutItsTrace() throws IOException {
        ask(MXG, ":OUTP ON");
        Map<Path, String> before = contents();
        assertThat(run("off T --trace @site.json").succeeded().err()).contains("without a trace");
        assertThat(ask(MXG, ":OUTP?")).isEqualTo("0");
        assertThatThrownBy(() -> dock.connect(MXG, ConnectOptions.DEFAULT.withTrace(folder.resolve("site.json"))))
                .isInstanceOf(BadInputException.class);
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void getReplacesMarkersThatWereNotNamedOnlyByForce() throws IOException {
        run("files put T @a.bin NVWFM:z").succeeded();
        run("files get T NVWFM:* @").succeeded();
        run("files get T NVWFM:* @").succeeded();
        Path markers = Files.writeString(folder.resolve("Z.markers"), "edited");
        Files.writeString(folder.resolve("q.markers"), "edited");
        Files.writeString(folder.resolve("alone.markers"), "edited");
        assertRefusedWithoutChange("--force", """
                files get T NVWFM:* @
                files get T NVWFM:z @q.waveform
                files get T NVWFM:z @alone.bin
                """);
        assertThat(run("files get T NVWFM:* @ --dry-run").succeeded().err()).contains("Z.markers", "needs --force");
        run("files get T NVWFM:* @ --force").succeeded();
        assertThat(markers).hasSameBinaryContentAs(folder.resolve("a.markers"));
        assertThat(run("files get T NVWFM:z @q.bin").succeeded().err()).contains("q.markers is replaced along with");
    }
}
