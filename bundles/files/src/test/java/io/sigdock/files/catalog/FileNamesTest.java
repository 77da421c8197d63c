package io.sigdock.files.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.RemoteFile;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileNamesTest {
    @ParameterizedTest
    @ValueSource(strings = {"WFM1:a b", "wfm1:a b", "a b@WFM1", "/USER/BBG1/WAVEFORM/a b"})
    void allSpellingsMeanOneFile(String spelling) {
        assertThat(RemoteFile.parse(spelling)).isEqualTo(new RemoteFile(Directory.WFM1, "a b"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a",
                "BIN:",
                "BIN:a\";*RST",
                "BIN:a\r\nDELE b",
                "BIN:../a",
                "BIN:..",
                "/user/bin/../a",
                "BIN:a\\b",
                "C:a"
            })
    void aNameCannotBreakOut(String spelling) {
        assertThatThrownBy(() -> RemoteFile.parse(spelling)).isInstanceOf(BadInputException.class);
    }

    @Test
    void noNameEscapesItsLocalFolderOrCollidesWithAnother() {
        Random random = new Random(7);
        Map<String, String> origins = new HashMap<>();
        for (int n = 0; n < 20_000; n++) {
            String name = random.ints(1 + random.nextInt(5), 0, 14)
                    .mapToObj(c -> "./\\:%2Ea con*\n".substring(c, c + 1))
                    .collect(Collectors.joining());
            String local = FileNames.local(name);
            assertThat(local).matches("[\\w%][\\w .%]*").doesNotEndWith(".").isNotEqualTo("con");
            assertThat(origins.computeIfAbsent(local, unused -> name)).isEqualTo(name);
        }
    }

    @Test
    void onlyTheWildcardsAreSpecial() {
        assertThat(Stream.of("A(1).X", "a(1)_x", "a(12).", "b")
                        .filter(FileNames.matcher(new RemoteFile(Directory.BIN, "a(?).*"))))
                .containsExactly("A(1).X");
    }
}
