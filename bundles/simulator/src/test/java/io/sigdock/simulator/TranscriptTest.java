package io.sigdock.simulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Replays what outside drivers sent. A transcript's first line names the client, and its second the unit. Then
 * {@code >} is a message, {@code <} its reply, and {@code !} an error that a real generator is expected to queue too.
 */
class TranscriptTest {
    private static final Pattern ESCAPED_BYTE = Pattern.compile("\\\\x(\\p{XDigit}{2})");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "qcodes-e8257d",
                "qcodes-e8267c",
                "qcodes-n51x1",
                "pyarbtools-n5182a",
                "pyarbtools-e4438c",
                "pyarbtools-e8267d",
                "python-ivi-e4438c"
            })
    void theRepliesAndErrorsAreThoseThatTheClientGot(String name) throws IOException {
        List<String> lines;
        try (InputStream in = requireNonNull(getClass().getResourceAsStream("transcripts/" + name + ".txt"))) {
            lines = new String(in.readAllBytes(), ISO_8859_1).lines().toList();
        }
        List<String> recorded = lines.subList(2, lines.size());
        List<String> replayed = new ArrayList<>();
        try (Client client = new Client(lines.get(1).substring("unit ".length()))) {
            for (String line : recorded) {
                if (line.startsWith("> ")) {
                    replayed.add(line);
                    String reply = client.ask(unescape(line.substring(2)));
                    if (!reply.isEmpty()) {
                        replayed.add("< " + reply);
                    }
                    client.errors().forEach(code -> replayed.add("! " + code));
                }
            }
        }
        assertThat(replayed).isNotEmpty().containsExactlyElementsOf(recorded);
    }

    private static String unescape(String message) {
        return ESCAPED_BYTE
                .matcher(message)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }
}
