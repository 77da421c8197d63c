package io.sigdock.core.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.spi.Link;
import io.sigdock.core.CannedLink;
import io.sigdock.core.connection.Session;
import io.sigdock.core.connection.TestSessions;
import io.sigdock.testkit.ScriptedPeer;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Instruments that send more than their replies. */
class BlankLineSkipperTest {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private static String read(ResponseReader reader, String query) throws IOException {
        return reader.read(ProgramMessage.parse(query), BlockSink.KEEP, PATIENCE, PATIENCE)
                .text();
    }

    /** Answers a command with a line feed, late if it is LATE, and a query with its own name. */
    private static ScriptedPeer answeringEveryCommand() throws IOException {
        return new ScriptedPeer(client -> {
            while (true) {
                String line = client.readLine();
                Thread.sleep(line.startsWith("LATE") ? 400 : 0);
                client.write(line.equals(":SYST:ERR?") ? "0,\"\"\n" : line.endsWith("?") ? line + "\n" : "\n");
            }
        });
    }

    private static void tell(Session session, String command) {
        session.uncheckedCommand(ProgramMessage.parse(command), null, List.of(), PATIENCE);
    }

    @Test
    void aLineFeedForEachCommandIsNoReplyWheneverItArrives() throws Exception {
        try (ScriptedPeer peer = answeringEveryCommand()) {
            Session session = TestSessions.connect(TestSessions.line("host", TestSessions.socketTo(peer), PATIENCE));
            tell(session, "LATE");
            assertThat(TestSessions.ask(session, "LATE?", PATIENCE)).isEqualTo("LATE?");
            session.command(ProgramMessage.parse("CHECKED"), null, List.of(), PATIENCE);
            for (int n = 0; n < 300; n++) {
                tell(session, "SET " + n);
                Thread.sleep(n % 100 == 0 ? 30 : 0);
                if (n % 7 == 0) {
                    assertThat(TestSessions.ask(session, "Q" + n + "?", PATIENCE))
                            .isEqualTo("Q" + n + "?");
                }
            }
            session.close();
            assertThat(peer.connections()).isOne();
        }
    }

    @Test
    void aReplyThatFollowsLongAfterAnUnexplainedBlankLineNeverReachesTheNextQuery() throws IOException {
        try (ScriptedPeer peer = new ScriptedPeer(client -> {
            for (String owed = ""; ; ) {
                String line = client.readLine();
                client.write(owed + (line.equals("NAME?") ? "" : line) + "\n");
                owed = line.equals("NAME?") ? "late\n" : "";
            }
        })) {
            Session session = TestSessions.connect(TestSessions.line("host", TestSessions.socketTo(peer), PATIENCE));
            assertThat(TestSessions.ask(session, "NAME?", PATIENCE)).isEmpty();
            assertThat(TestSessions.ask(session, "NEXT?", PATIENCE)).isEqualTo("NEXT?");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anEmptyReplyIsStillAReplyButNotToTheErrorQuery(boolean marksEnds) throws IOException {
        assertThat(read(new ResponseReader(new CannedLink(marksEnds, "\n")), "*OPT?"))
                .isEmpty();
        assertThat(read(new ResponseReader(new CannedLink(marksEnds, "\n", "0,x\n")), ":SYST:ERR?"))
                .isEqualTo("0,x");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theAnswerToACommandIsNotTakenForAnEmptyReply(boolean marksEnds) throws IOException {
        CannedLink link = new CannedLink(marksEnds, "\n", "1\n", "\n");
        ResponseReader reader = new ResponseReader(link);
        reader.commandSent(ProgramMessage.parse("SET"));
        assertThat(read(reader, "X?")).isEqualTo("1");
        reader.commandSent(ProgramMessage.parse("SET"));
        assertThatThrownBy(() -> read(reader, "X?")).isInstanceOf(InterruptedIOException.class);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void strayBytesAndPaddingAreNotPartOfAReply(boolean marksEnds) throws IOException {
        CannedLink link = new CannedLink(marksEnds);
        ResponseReader reader = new ResponseReader(link);
        for (String before : List.of("", "\0", "\u00ff\u00fe", "\r\n", "\n\n ", "\u00ef\u00bb\u00bf")) {
            for (String after : List.of("\n", "\r\n", "\n\r", "\0\0\n", "  \r\n", "\n\0\0\0", "\n\n", "\r\n\r\n")) {
                for (String reply : List.of("-1.5,\"a\"", "#13\n\0\n")) {
                    link.queue(before + reply + after);
                    assertThat(read(reader, "X?")).isEqualTo(reply);
                }
            }
        }
    }

    @Test
    void anErrorQueryThatGetsOnlyABlankLineNamesTheRemedy() {
        Link link = new CannedLink(false, "Maker,Model,1,1\n", "\n");
        Session session =
                TestSessions.connect(TestSessions.line("host", (address, settings, timeout) -> link, PATIENCE));
        assertThatThrownBy(() -> session.takeErrors(PATIENCE)).hasMessageContaining("turn the error checks off");
    }
}
