package io.sigdock.cli;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandFilesTest {
    @TempDir
    Path folder;

    @Test
    void aWordOfAnUnknownCommandIsSparedUnlessItNamesAnEarlierTrace() throws IOException {
        Path file = Files.writeString(folder.resolve("bench1"), "precious");
        List<String> words = List.of("\0", "--anything=" + file);
        assertThatThrownBy(() -> new CommandFiles(folder).traces(file, words)).hasMessageContaining("is the argument");
        Files.writeString(file, "   0.000100 # sigdock trace, version 1, begun today\n");
        assertThatCode(() -> new CommandFiles(folder).traces(file, words)).doesNotThrowAnyException();
    }
}
