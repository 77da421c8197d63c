package io.sigdock.core.connection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.spi.Link;
import io.sigdock.core.BusView;
import io.sigdock.core.CannedLink;
import io.sigdock.core.message.ProgramMessage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An instrument with one parser for all its links, which only a device clear takes out of a block. */
class StuckParserTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(4);
    private static final String IDENTITY = "Maker,Model,1,1";

    private final List<String> events = new ArrayList<>();
    private final List<Duration> waits = new ArrayList<>();
    private boolean inBlock;
    private boolean dead;
    private boolean cableOut;
    private String leftOver = "";

    private final class BusLink extends CannedLink implements Link.BusAccess {
        BusLink() {
            super(true);
        }

        @Override
        public void send(ByteBuffer data, boolean end, Duration timeout) throws IOException {
            String message = ISO_8859_1.decode(data).toString().strip();
            if (cableOut && !end) {
                inBlock = true;
                throw new EOFException("the cable is out");
            }
            events.add(message);
            if (!inBlock && !dead) {
                queue((leftOver.isEmpty() ? IDENTITY : leftOver) + "\n");
            }
        }

        @Override
        public boolean receive(ByteBuffer into, Duration timeout) throws IOException {
            waits.add(timeout);
            return super.receive(into, timeout);
        }

        @Override
        public Set<BusOperation> operations() {
            return Set.of(BusOperation.CLEAR, BusOperation.POLL);
        }

        @Override
        public int serialPoll(Duration timeout) {
            throw new UnsupportedOperationException("error 8");
        }

        @Override
        public void perform(BusOperation operation, Duration timeout) {
            events.add("clear");
            incoming.clear();
            inBlock = false;
            leftOver = "";
        }
    }

    private final LinkManager links =
            TestSessions.line("GPIB::19", (address, settings, timeout) -> new BusLink(), TIMEOUT);

    @Test
    void aHealthyInstrumentIsOnlyAskedItsIdentity() {
        links.connect(true);
        assertThat(events).containsExactly("*IDN?");
    }

    @Test
    void oneThatWasLeftInsideABlockIsCleared() {
        inBlock = true;
        links.connect(true);
        assertThat(links.identity().model()).isEqualTo("Model");
        assertThat(events).containsExactly("*IDN?", "clear", "*IDN?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ab\u0001,c\u00fe,d,e", "1", "+0,\"No error\"", "#41000abc"})
    void theRestOfAnEarlierReplyIsNotItsIdentity(String rest) {
        leftOver = rest;
        links.connect(true);
        assertThat(links.identity().model()).isEqualTo("Model");
    }

    @Test
    void anotherClientsTransferIsNotCut() {
        inBlock = true;
        links.opener().clearsOnlyIf(() -> false);
        assertThatThrownBy(() -> links.connect(true)).isInstanceOf(ConnectionException.class);
        assertThat(events).containsExactly("*IDN?");
    }

    @Test
    void aDeadOneGetsLittleMoreThanTheTimeout() {
        dead = true;
        assertThatThrownBy(() -> links.connect(true)).hasMessageContaining("did not answer *IDN? within 4 s");
        assertThat(waits.stream().reduce(Duration.ZERO, Duration::plus)).isLessThanOrEqualTo(Duration.ofSeconds(5));
    }

    @Test
    void afterALinkWasLostInsideABlockTheNextStartsWithAClear() {
        Session session = TestSessions.connect(links);
        cableOut = true;
        assertThatThrownBy(() -> session.uncheckedCommand(
                        ProgramMessage.parse("DATA "), Block.of(new byte[1_000_000]), List.of(), TIMEOUT))
                .isInstanceOf(ConnectionException.class);
        TestSessions.ask(session, "NEXT?", TIMEOUT);
        assertThat(events).containsExactly("*IDN?", "clear", "*IDN?", "NEXT?");
    }

    @Test
    void aBusOperationThatItRefusesDoesNotEndTheConnection() {
        Session session = TestSessions.connect(links);
        assertThatThrownBy(() -> new BusView(session, TIMEOUT).serialPoll())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("does not support 'bus poll'");
        TestSessions.ask(session, "NEXT?", TIMEOUT);
        assertThat(events).containsExactly("*IDN?", "NEXT?");
    }

    @Test
    void aLinkWithoutAClearNamesTheRemedy() {
        LinkManager socket = TestSessions.line("host", (address, settings, timeout) -> new CannedLink(false), TIMEOUT);
        assertThatThrownBy(() -> socket.connect(true)).hasMessageContaining("sigdock bus TCPIP::host::INSTR clear");
    }
}
