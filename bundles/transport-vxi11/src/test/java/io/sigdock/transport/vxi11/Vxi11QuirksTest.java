package io.sigdock.transport.vxi11;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.spi.Link;
import io.sigdock.support.link.TcpLink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Servers that are slow, or that depart from the standard. */
class Vxi11QuirksTest {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    @AutoClose
    private final ScriptedRpc server = new ScriptedRpc();

    private String ask(Link link, Duration timeout) throws IOException {
        link.send(ISO_8859_1.encode("*OPC?\n"), true, timeout);
        ByteBuffer reply = ByteBuffer.allocate(16);
        link.receive(reply, timeout);
        return ISO_8859_1.decode(reply.flip()).toString();
    }

    private static byte[] withoutLastFragmentBit(byte[] record) {
        record[0] = 0;
        return record;
    }

    @Test
    void aLongTimeoutReachesTheInstrumentAndTheSocket() throws IOException {
        server.answers.put(11, call -> {
            Thread.sleep(1800);
            return call.reply("", 0, call.word(4));
        });
        server.answers.put(12, call -> call.read(0, 4, "1"));
        try (Link link = server.open("inst0", Duration.ofMillis(500))) {
            assertThat(ask(link, Duration.ofMinutes(1))).isEqualTo("1");
        }
        assertThat(server.calls(11).get(0).word(1)).isEqualTo(60_000);
        assertThat(server.calls(12).get(0).word(2)).isEqualTo(60_000);
    }

    @Test
    void aServerThatGivesUpBeforeOurTimeoutIsAskedAgain() throws IOException {
        server.answers.put(12, call -> server.calls(12).size() < 3 ? call.read(15, 0, "") : call.read(0, 4, "1"));
        try (Link link = server.open("inst0")) {
            assertThat(ask(link, PATIENCE)).isEqualTo("1");
        }
    }

    @Test
    void noCallHasALockTimeoutUnlessItWaitsForALock() throws IOException {
        server.answers.put(11, call -> call.reply("", call.word(2) == 0 ? 0 : 11, call.word(4)));
        server.answers.put(12, call -> call.read(call.word(3) == 0 ? 0 : 11, 4, "1"));
        server.answers.put(15, call -> call.reply("", call.word(2) == 0 ? 0 : 11));
        server.answers.put(18, call -> call.reply("", call.word(2) == 0 ? 0 : 11));
        try (Vxi11Link link = server.open("inst0")) {
            link.perform(BusOperation.CLEAR, PATIENCE);
            link.perform(BusOperation.LOCK, PATIENCE);
            assertThat(ask(link, PATIENCE)).isEqualTo("1");
        }
    }

    @Test
    void aBriefLockOfAnotherClientIsWaitedOut() throws IOException {
        server.answers.put(11, call -> server.calls(11).size() < 3 ? call.reply("", 11, 0) : call.reply("", 0, 6));
        server.answers.put(12, call -> call.read(0, 4, "1"));
        try (Link link = server.open("inst0")) {
            assertThat(ask(link, PATIENCE)).isEqualTo("1");
        }
    }

    @Test
    void wholeRepliesAreTakenWithoutTheLastFragmentBit() throws IOException {
        server.answers.put(3, call -> withoutLastFragmentBit(call.reply("", 1024)));
        TcpLink portmapper = TcpLink.connect("127.0.0.1", server.peer.port(), "VXI-11", Map.of(), PATIENCE);
        assertThat(Portmapper.ask(portmapper, PATIENCE)).isEqualTo(1024);

        server.answers.put(11, call -> withoutLastFragmentBit(call.reply("", 0, 6)));
        server.answers.put(12, call -> withoutLastFragmentBit(call.read(0, 4, "1")));
        try (Link link = server.open("inst0")) {
            assertThat(ask(link, PATIENCE)).isEqualTo("1");
        }
    }

    @Test
    void aWholeReplyMayStillEndInAnEmptyFragment() throws IOException {
        server.answers.put(12, call -> {
            byte[] whole = withoutLastFragmentBit(call.read(0, 4, "1"));
            return ByteBuffer.allocate(whole.length + 4)
                    .put(whole)
                    .putInt(0x8000_0000)
                    .array();
        });
        try (Link link = server.open("inst0")) {
            assertThat(ask(link, PATIENCE)).isEqualTo("1");
            assertThat(link.isQuiet()).isTrue();
        }
    }

    @Test
    void aDeviceNameGoesAsTypedAndThenInLowerCase() throws IOException {
        server.answers.put(10, call -> call.reply("", server.calls(10).size() == 1 ? 3 : 0, 0, 0, 1024));
        server.open("GPIB0,19").close();
        assertThat(server.calls(10))
                .map(call -> ISO_8859_1
                        .decode(call.arguments().slice(16, call.word(3)))
                        .toString())
                .containsExactly("GPIB0,19", "gpib0,19");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOptionalCallThatIsRefusedLeavesTheLinkUsable(boolean unknownToRpc) throws IOException {
        for (int procedure : List.of(13, 14, 15, 16, 18, 25)) {
            server.answers.put(procedure, call -> {
                byte[] reply = call.reply("", 8, 0);
                reply[27] = (byte) (unknownToRpc ? 3 : 0);
                return reply;
            });
        }
        server.answers.put(12, call -> call.read(0, 4, "1"));
        try (Vxi11Link link = server.open("inst0")) {
            for (BusOperation operation :
                    List.of(BusOperation.TRIGGER, BusOperation.CLEAR, BusOperation.REMOTE, BusOperation.LOCK)) {
                assertThatThrownBy(() -> link.perform(operation, PATIENCE))
                        .isInstanceOf(UnsupportedOperationException.class);
            }
            assertThatThrownBy(() -> link.serialPoll(PATIENCE)).isInstanceOf(UnsupportedOperationException.class);
            assertThat(link.listen(() -> {}, PATIENCE)).isFalse();
            assertThat(ask(link, PATIENCE)).isEqualTo("1");
        }
    }
}
