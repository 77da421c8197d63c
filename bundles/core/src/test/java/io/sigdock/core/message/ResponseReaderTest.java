package io.sigdock.core.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Response;
import io.sigdock.core.CannedLink;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseReaderTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static Response read(ResponseReader reader, String query) throws IOException {
        return reader.read(ProgramMessage.parse(query), BlockSink.KEEP, PATIENCE, PATIENCE);
    }

    private static Response read(boolean marksEnds, String query, String reply) throws IOException {
        return read(new ResponseReader(new CannedLink(marksEnds, reply)), query);
    }

    private static String randomValue(Random random) {
        String awkward = random.ints(random.nextInt(12), 0, 9)
                .mapToObj(i -> "\n\r;,\"#1 \u00fe".substring(i, i + 1))
                .collect(Collectors.joining());
        return switch (random.nextInt(5)) {
            case 0 -> '"' + awkward.replace("\"", "\"\"") + '"';
            case 1 -> "#3" + String.format(Locale.ROOT, "%03d", awkward.length()) + awkward;
            case 2 -> "#H" + Integer.toHexString(random.nextInt());
            case 3 -> "(@1,2:4)";
            default -> Double.toString(random.nextGaussian());
        };
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anyResponseIsSplitIntoTheValuesItWasMadeOf(boolean marksEnds) throws IOException {
        Random random = new Random(6);
        CannedLink link = new CannedLink(marksEnds);
        ResponseReader reader = new ResponseReader(link);
        for (int n = 0; n < 3000; n++) {
            Response made =
                    new Response(Stream.generate(() -> new Answer(Stream.generate(() -> new Datum(randomValue(random)))
                                    .limit(1 + random.nextInt(3))
                                    .toList()))
                            .limit(1 + random.nextInt(3))
                            .toList());
            link.queue(made.text() + (random.nextBoolean() ? "\n" : "\r\n"));
            assertThat(read(reader, "X?")).isEqualTo(made);
        }
    }

    @Test
    void noiseIsReadOrRefusedAndNeverCrashes() {
        Random random = new Random(7);
        for (int n = 0; n < 20_000; n++) {
            String noise = random.ints(1 + random.nextInt(10), 0, 11)
                    .mapToObj(i -> "\n;,\"#012(a ".substring(i, i + 1))
                    .collect(Collectors.joining());
            Throwable failure = catchThrowable(() -> read(random.nextBoolean(), "X?", noise));
            assertThat(failure == null || failure instanceof IOException)
                    .as("%s gave %s", noise, failure)
                    .isTrue();
        }
    }

    @Test
    void anIdentityMayHoldAnyCharacter() throws IOException {
        assertThat(read(false, "FREQ?;*IDN?", "1;\"A;B, #1\n").answers())
                .map(Answer::text)
                .containsExactly("1", "\"A;B, #1");
    }

    @Test
    void aBlockOfIndefiniteLengthNeedsALinkThatMarksEnds() throws IOException {
        assertThat(read(true, "X?", "#0a\nb\n").first().bytes()).isEqualTo("a\nb".getBytes(UTF_8));
        assertThatThrownBy(() -> read(false, "X?", "#0a\nb\n")).hasMessageContaining("indefinite length");
    }

    @Test
    void aTerminatorThatComesLateAfterABlockIsNotTheNextReply() throws IOException {
        CannedLink link = new CannedLink(false, "#12ab");
        ResponseReader reader = new ResponseReader(link);
        assertThat(read(reader, "X?").text()).isEqualTo("#12ab");
        link.queue("\n42\n");
        assertThat(read(reader, "Y?").text()).isEqualTo("42");
    }

    @ParameterizedTest
    @CsvSource({"#15ab, bytes short", "#11ab, longer than its header", "#2a, no length", "#9999999999, 16 MiB"})
    void aBlockThatBeliesItsHeaderIsGarbled(String reply, String complaint) {
        assertThatThrownBy(() -> read(true, "X?", reply))
                .isInstanceOf(GarbledException.class)
                .hasMessageContaining(complaint);
    }
}
