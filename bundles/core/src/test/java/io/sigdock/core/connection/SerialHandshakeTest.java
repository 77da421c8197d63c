package io.sigdock.core.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.core.CannedLink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SerialHandshakeTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final String IDENTITY = "Maker,Model,1,1\n";

    /** Connects to an instrument that reacts to each message, and checks that the next query gets its own reply. */
    private static List<String> connect(UnaryOperator<String> replyTo) {
        CannedLink link = new CannedLink(false) {
            @Override
            public void send(ByteBuffer data, boolean end, Duration timeout) throws IOException {
                super.send(data, end, timeout);
                String message = writes.get(writes.size() - 1).strip();
                String reply = message.equals("NEXT?") ? "next\n" : replyTo.apply(writes.size() + " " + message);
                if (!reply.isEmpty()) {
                    queue(reply);
                }
            }

            @Override
            public boolean keepsLateReplies() {
                return true;
            }
        };
        Session session =
                TestSessions.connect(TestSessions.line("ASRL1", (address, settings, timeout) -> link, TIMEOUT));
        assertThat(session.links().identity().toString()).startsWith("Maker");
        assertThat(TestSessions.ask(session, "NEXT?", TIMEOUT)).isEqualTo("next");
        return link.writes;
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\0", "\u00ff\u00f8", "~", "\r\n"})
    void noiseBeforeTheIdentityCostsNoSecondQuery(String noise) {
        assertThat(connect(message -> noise + IDENTITY)).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0;" + IDENTITY, ""})
    void aQueryThatAStrayByteSpoiledIsAskedAgain(String markedReply) {
        connect(message ->
                Map.of("2 *IDN?", IDENTITY, "3 *ESE?;*IDN?", markedReply).getOrDefault(message, ""));
    }

    @Test
    void aSlowInstrumentThatAnswersBothQueriesStaysInStep() {
        connect(message -> Map.of("2 *IDN?", IDENTITY, "3 *ESE?;*IDN?", IDENTITY + "0;" + IDENTITY)
                .getOrDefault(message, ""));
    }

    @Test
    void silenceNamesTheRemedyForACutTransfer() {
        assertThatThrownBy(() -> connect(message -> "")).hasMessageContaining("switch the instrument off and on");
    }
}
