package io.sigdock.lxi.event;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.lxi.Endpoint;
import io.sigdock.api.lxi.Event;
import io.sigdock.api.lxi.Events;
import io.sigdock.api.lxi.Field;
import io.sigdock.api.lxi.PtpTime;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventsTest {
    /** LAN0, number 1, at 2 s and 273 ns, stateless and high. */
    private static final byte[] EXAMPLE = HexFormat.of()
            .parseHex("4C5849 00 4C414E30000000000000000000000000 00000001 00000002 00000111 0000 0000 0014 0000"
                    .replace(" ", ""));

    private final Events events = new EventService();
    private final BlockingQueue<Event> heard = new LinkedBlockingQueue<>();
    private final List<String> notes = new CopyOnWriteArrayList<>();

    @AutoClose
    private final Events.Receiver receiver = events.subscribe(
            Endpoint.parse("127.0.0.1:0"),
            OptionalInt.of(0),
            each -> {
                heard.add(each.event());
                if (each.event().is("Boom")) {
                    throw new IllegalStateException("boom");
                }
            },
            notes::add);

    private static byte[] example(int at, int value) {
        byte[] packet = EXAMPLE.clone();
        packet[at] = (byte) value;
        return packet;
    }

    @Test
    void ourPacketsHaveTheLayoutByteForByte() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
                Events.Publisher publisher = events.udp(Endpoint.parse("127.0.0.1:" + socket.getLocalPort()))) {
            DatagramPacket packet = new DatagramPacket(new byte[99], 99);
            publisher.send(Event.named("LAN0").at(new PtpTime(2, 273)));
            socket.receive(packet);
            assertThat(Arrays.copyOf(packet.getData(), packet.getLength())).isEqualTo(EXAMPLE);
            publisher.send(Event.named("WaitingForTrigger")
                    .inDomain(200)
                    .at(new PtpTime(0x1_0000_0003L, 0))
                    .withFlags(Set.of(Event.Flag.ERROR))
                    .withFields(List.of(Field.parse("int16=-2"), Field.parse("7=ab"))));
            socket.receive(packet);
            assertThat(HexFormat.of().formatHex(packet.getData(), 3, packet.getLength()))
                    .isEqualTo("c8" + HexFormat.of().formatHex("WaitingForTrigge".getBytes(US_ASCII))
                            + "00000002 00000003 00000000 0000 0001 0001 0002fcfffe 000107ab 0000".replace(" ", ""));
        }
    }

    @Test
    void badPacketsAreCountedAndTheListenerGoesOn() throws Exception {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            for (byte[] packet : List.of(
                    EXAMPLE,
                    example(37, 0x16),
                    Arrays.copyOf(EXAMPLE, 39),
                    example(0, 'X'),
                    example(28, 0x7F),
                    example(39, 9),
                    example(3, 1),
                    example(23, 2),
                    example(23, 7),
                    example(23, 4))) {
                socket.send(new DatagramPacket(
                        packet, packet.length, receiver.endpoint().address()));
            }
        }
        assertThat(List.of(heard.take(), heard.take(), heard.take(), heard.take()))
                .map(Event::sequence)
                .containsExactly(1L, 2L, 7L, 4L);
        assertThat(List.of(receiver.duplicates(), receiver.malformed(), receiver.ignored(), receiver.lost()))
                .containsExactly(1L, 4L, 1L, 4L);
        assertThat(notes).singleElement().asString().contains("4 events have been lost");
    }

    @Test
    void aStreamIsCutIntoMessagesWhereverItsSegmentsEnd() throws Exception {
        Event event = Event.named("Boom")
                .withFields(Stream.of("utf8=\u00e4", "float64=1.5,-2.0", "uint64=18446744073709551615")
                        .map(Field::parse)
                        .toList());
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), receiver.endpoint().address().getPort())) {
            socket.setTcpNoDelay(true);
            for (byte each : EventPacketCodec.encode(event).array()) {
                socket.getOutputStream().write(each);
            }
            socket.getOutputStream()
                    .write(ByteBuffer.allocate(84)
                            .put(EXAMPLE)
                            .put(example(37, 8))
                            .put("GET ".getBytes(US_ASCII))
                            .array());
            assertThat(socket.getInputStream().read()).isNegative();
        }
        assertThat(heard.take())
                .isEqualTo(event)
                .extracting(Event::fields)
                .hasToString("[utf8=\u00e4, float64=1.5,-2.0, uint64=18446744073709551615]");
        assertThat(heard).map(Event::name).containsExactly("LAN0");
        assertThat(List.of(receiver.malformed(), receiver.ignored())).containsExactly(1L, 1L);
        assertThat(notes).containsExactly("a subscriber failed: boom");
    }

    @ParameterizedTest
    @ValueSource(strings = {"int8=128", "uint8=-1", "int32", "ascii=\u00e4", "128=00", "utf8=", "word=1"})
    void aFieldThatDoesNotFitIsRefused(String text) {
        assertThatThrownBy(() -> Field.parse(text)).isInstanceOf(BadInputException.class);
    }

    @Test
    void whateverDecodesEncodesToTheSameEvent() throws ProtocolException {
        Random random = new Random(1);
        byte[] whole = EventPacketCodec.encode(Event.named("LAN0").withFields(List.of(Field.parse("int8=1,2"))))
                .array();
        int decoded = 0;
        for (int round = 0; round < 20_000; round++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            Event event;
            try {
                event = EventPacketCodec.decode(ByteBuffer.wrap(damaged));
            } catch (ProtocolException refused) {
                continue;
            }
            decoded += event == null ? 0 : 1;
            assertThat(event == null ? null : EventPacketCodec.decode(EventPacketCodec.encode(event)))
                    .isEqualTo(event);
        }
        assertThat(decoded).isGreaterThan(10_000);
    }
}
