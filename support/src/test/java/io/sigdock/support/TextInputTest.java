package io.sigdock.support;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TextInputTest {
    private static List<String> lines(byte[] bytes, int limit) throws IOException {
        List<String> lines = new ArrayList<>();
        try (TextInput input = new TextInput(new ByteArrayInputStream(bytes), "input", limit)) {
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                lines.add(line);
            }
        }
        return lines;
    }

    @Test
    void everyEncodingAndLineEndingGivesTheSameLines() throws IOException {
        Random random = new Random(4);
        // Long enough for endings to straddle the buffer's edge.
        List<String> expected = random.ints(30_000, 0, 200)
                .mapToObj(n -> n < 9 ? "" : n + "\u00b5")
                .collect(Collectors.toList());
        expected.add(0, "first");
        for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
            for (String ending : List.of("\n", "\r\n", "\r")) {
                for (String mark : List.of("", "\uFEFF")) {
                    String text = mark + String.join(ending, expected) + ending;
                    assertThat(lines(text.getBytes(charset), 10)).isEqualTo(expected);
                }
            }
        }
    }

    @Test
    void aLineOverTheLimitIsNamed() {
        assertThatThrownBy(() -> lines("ok\n0123456789x".getBytes(UTF_8), 10))
                .hasMessageContaining("input line 2 is longer");
    }
}
