package io.sigdock.transport.hislip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.Address;
import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.spi.Link;
import io.sigdock.testkit.ScriptedPeer;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The test's own thread plays the server, a message at a time. */
class HislipTrapsTest {
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final Duration BRIEF = Duration.ofMillis(50);
    private static final int FIRST_ID = 0xFFFF_FF00;

    private record Message(int type, int control, int parameter, String payload) {
        String bytes() {
            return new String(
                            ByteBuffer.allocate(16)
                                    .putShort((short) 0x4853)
                                    .put((byte) type)
                                    .put((byte) control)
                                    .putInt(parameter)
                                    .putLong(payload.length())
                                    .array(),
                            ISO_8859_1)
                    + payload;
        }
    }

    private final BlockingQueue<Message> heard = new LinkedBlockingQueue<>();
    private final Map<Integer, String> answers = new ConcurrentHashMap<>();
    private volatile ScriptedPeer.Client sync;

    @AutoClose
    private final ScriptedPeer server = new ScriptedPeer(client -> {
        DataInputStream in = new DataInputStream(client.in());
        sync = client.number() == 1 ? client : sync;
        while (in.readShort() == 0x4853) {
            Message message = new Message(
                    in.read(), in.read(), in.readInt(), new String(in.readNBytes((int) in.readLong()), ISO_8859_1));
            heard.add(message);
            client.write(answers.getOrDefault(message.type(), ""));
        }
    });

    @AutoClose
    private HislipLink link;

    HislipTrapsTest() throws IOException {}

    private static String bytes(int type, int control, int parameter, String payload) {
        return new Message(type, control, parameter, payload).bytes();
    }

    @BeforeEach
    void open() throws Exception {
        answers.putAll(Map.of(
                0,
                bytes(1, 0, 0x0100_0007, ""),
                17,
                bytes(18, 0, 0, ""),
                15,
                bytes(16, 0, 0, "\0\0\0\0\0\0\0\24"),
                24,
                bytes(25, 0, 0, "")));
        link = (HislipLink) new HislipTransport()
                .open(Address.parse("TCPIP::127.0.0.1::hislip0," + server.port() + "::INSTR"), Map.of(), PATIENCE);
        assertThat(heard.take()).isEqualTo(new Message(0, 0, 0x0100_7878, "hislip0"));
        assertThat(heard.take()).isEqualTo(new Message(17, 0, 7, ""));
        heard.take();
    }

    private void send(String text) throws IOException {
        for (ByteBuffer data = US_ASCII.encode(text); data.hasRemaining(); ) {
            link.send(data, true, PATIENCE);
        }
    }

    private String receive() throws IOException {
        ByteBuffer reply = ByteBuffer.allocate(100);
        for (boolean ended = false; !ended; ) {
            ended = link.receive(reply, PATIENCE);
        }
        return US_ASCII.decode(reply.flip()).toString();
    }

    @Test
    void messagesFitTheServersSizeAndDeliveryIsReportedOnce() throws Exception {
        send("abcde");
        sync.write(bytes(7, 0, FIRST_ID + 2, "1"));
        receive();
        send("fghij");
        assertThat(List.of(heard.take(), heard.take(), heard.take(), heard.take()))
                .containsExactly(
                        new Message(6, 0, FIRST_ID, "abcd"),
                        new Message(7, 0, FIRST_ID + 2, "e"),
                        new Message(6, 1, FIRST_ID + 4, "fghi"),
                        new Message(7, 0, FIRST_ID + 6, "j"));
    }

    @Test
    void dataForAnEarlierMessageIsDiscarded() throws IOException {
        send("a");
        send("b");
        sync.write(bytes(7, 0, FIRST_ID, "old")
                + bytes(13, 0, FIRST_ID + 2, "")
                + bytes(6, 0, -1, "ne")
                + bytes(6, 0, FIRST_ID + 2, "w")
                + bytes(7, 0, FIRST_ID + 2, ""));
        assertThat(receive()).isEqualTo("new");
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 16})
    void aTimeoutInsideAMessageLosesNoBytes(int cut) throws IOException {
        send("a");
        String reply = bytes(7, 0, FIRST_ID, "whole");
        sync.write(reply.substring(0, cut));
        assertThatThrownBy(() -> link.receive(ByteBuffer.allocate(16), BRIEF))
                .isInstanceOf(InterruptedIOException.class);
        sync.write(reply.substring(cut));
        assertThat(receive()).isEqualTo("whole");
    }

    @Test
    void aClearSkipsStaleDataAndStartsTheIdsAgain() throws Exception {
        answers.putAll(Map.of(19, bytes(23, 1, 0, ""), 8, bytes(7, 0, FIRST_ID, "stale") + bytes(9, 0, 0, "")));
        send("a");
        link.perform(BusOperation.CLEAR, PATIENCE);
        heard.clear();
        send("b");
        assertThat(heard.take()).isEqualTo(new Message(7, 0, FIRST_ID, "b"));
        sync.write(bytes(7, 0, FIRST_ID, "fresh"));
        assertThat(receive()).isEqualTo("fresh");
    }

    @Test
    void aServiceRequestMayComeWhileAReplyIsAwaited() throws IOException {
        AtomicInteger requests = new AtomicInteger();
        link.listen(requests::incrementAndGet, PATIENCE);
        answers.put(21, bytes(20, 0x60, 0, "") + bytes(22, 0xC0, 0, ""));
        assertThat(link.serialPoll(PATIENCE)).isEqualTo(0xC0);
        assertThat(requests).hasValue(1);
    }

    @Test
    void anErrorMessageIsQuoted() throws IOException {
        sync.write(bytes(2, 4, 0, "too many clients"));
        assertThatThrownBy(this::receive).hasMessageContaining("fatal error 4, 'too many clients'");
    }

    @Test
    void aVendorsOwnMessageIsSkippedOnBothChannels() throws IOException {
        String vendor = bytes(200, 0, 0, "own");
        answers.putAll(
                Map.of(0, vendor + answers.get(0), 15, vendor + answers.get(15), 21, vendor + bytes(22, 4, 0, "")));
        assertThat(link.serialPoll(PATIENCE)).isEqualTo(4);
        send("a");
        sync.write(vendor + bytes(7, 0, FIRST_ID, "1"));
        assertThat(receive()).isEqualTo("1");
        open("hislip0").close();
    }

    @Test
    void aRefusedOptionalMessageLeavesTheSessionUsable() throws IOException {
        answers.putAll(Map.of(10, bytes(3, 1, 0, "unknown"), 24, bytes(3, 1, 0, "unknown"), 21, bytes(22, 4, 0, "")));
        assertThatThrownBy(() -> link.perform(BusOperation.REMOTE, PATIENCE))
                .isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(() -> link.receive(ByteBuffer.allocate(16), BRIEF))
                .isInstanceOf(InterruptedIOException.class);
        assertThat(link.isQuiet()).isTrue();
        assertThat(link.serialPoll(PATIENCE)).isEqualTo(4);
    }

    @Test
    void aDeviceNameGoesAsTypedAndThenInLowerCase() {
        answers.put(0, bytes(2, 3, 0, "no such device"));
        assertThatThrownBy(() -> open("HiSLIP0")).hasMessageContaining("no such device");
        assertThat(heard).map(Message::payload).containsExactly("HiSLIP0", "hislip0");
    }

    private Link open(String device) throws IOException {
        return new HislipTransport()
                .open(
                        Address.parse("TCPIP::127.0.0.1::" + device + "," + server.port() + "::INSTR"),
                        Map.of(),
                        PATIENCE);
    }

    @Test
    void aClearWorksAfterATimeoutEvenIfTheLockQueryIsAnsweredLate() throws IOException {
        answers.putAll(Map.of(24, "", 19, bytes(25, 0, 0, "") + bytes(23, 0, 0, ""), 8, bytes(9, 0, 0, "")));
        assertThatThrownBy(() -> link.receive(ByteBuffer.allocate(16), BRIEF))
                .isInstanceOf(InterruptedIOException.class);
        link.perform(BusOperation.CLEAR, PATIENCE);
        assertThat(link.isQuiet()).isTrue();
    }
}
