package io.sigdock.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.fixture.FixtureTestBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The error for a trailing comma in a JSON file names the line of the comma, not that of the next bracket. */
class TrailingCommaTest extends FixtureTestBase {
    private static String json(String text) {
        return text.replace('\'', '"').replace("~", "\r\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            site.json    | idn x             | {'instruments': {~'a': {'address': 'b'},~~}}
            site.json    | idn x             | {'instruments': {'a': {'model': ',}',~'address': 'b', // it's ,}~/* , */~}}}
            site.json    | idn x             | {'instruments': {'a': {'address': 'b',~'allow': ['127.0.0.1',~]}}}
            s.json       | play x @          | {'steps': [~{'file': 'a.bin'},~]}
            s.json       | play x @          | {'steps': [~{'file': 'a.bin',~}]}
            s.json       | play x @          | {'steps': [{'file': 'a.bin',~'markers': [1,~]}]}
            a.sigmf-meta | wave info @       | {'global': {~'core:datatype': 'cf32_le',~}}
            report.json  | sim --from-report @ | {'format': 'x',~'version': 1,~}
            """)
    void theCommasLineIsNamed(String name, String command, String text) throws IOException {
        Path file = Files.writeString(folder.resolve(name), json(text));
        sigdock((Object) Stream.of(split(command))
                        .map(word -> word.equals("@") ? file : word.equals("x") ? generator.address() : word)
                        .toArray())
                .failed(2, name + " line 2 column", "trailing comma");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{~'version': 1,~}",
                "{'format': 'sigdock-backup', 'version': 1, 'files': [~{'file': 'BIN:a', 'entry': 'a', 'bytes': 1, 'sha256': '0'},~]}"
            })
    void theCommasLineIsNamedInABackupsManifest(String text) throws IOException {
        Path archive = folder.resolve("b.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            zip.putNextEntry(new ZipEntry("manifest.json"));
            zip.write(json(text).getBytes(UTF_8));
        }
        onGenerator("restore", archive.toString()).failed(2, "manifest.json line 2 column", "trailing comma");
    }
}
