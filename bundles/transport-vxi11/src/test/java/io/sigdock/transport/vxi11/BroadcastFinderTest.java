package io.sigdock.transport.vxi11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.sigdock.api.Address;
import io.sigdock.testkit.RecordedSearch;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BroadcastFinderTest {
    private static DatagramSocket responder(String host, int corePort) throws IOException {
        DatagramSocket socket = new DatagramSocket(new InetSocketAddress(host, 0));
        CompletableFuture.runAsync(
                () -> catchThrowable(() -> {
                    while (true) {
                        DatagramPacket call = new DatagramPacket(new byte[100], 100);
                        socket.receive(call);
                        socket.send(new DatagramPacket(new byte[3], 3, call.getSocketAddress()));
                        byte[] reply = ByteBuffer.allocate(28)
                                .put(call.getData(), 0, 4)
                                .putInt(1)
                                .putInt(24, corePort)
                                .array();
                        socket.send(new DatagramPacket(reply, reply.length, call.getSocketAddress()));
                    }
                }),
                work -> new Thread(work).start());
        return socket;
    }

    @Test
    void everyNetworkIsTriedAndReportedThoughOneFails() throws IOException {
        assumeTrue("Linux".equals(System.getProperty("os.name")), "Only Linux has more than one loopback address");
        try (DatagramSocket first = responder("127.0.0.2", 1024);
                DatagramSocket second = responder("127.0.0.3", 1024);
                DatagramSocket computer = responder("127.0.0.4", 0)) {
            RecordedSearch search = new RecordedSearch(Duration.ofSeconds(1));
            Stream<InetSocketAddress> responders = Stream.of(first, second, computer)
                    .map(socket -> (InetSocketAddress) socket.getLocalSocketAddress());
            BroadcastFinder.ask(
                    Stream.concat(Stream.of(new InetSocketAddress("127.0.0.5", 0)), responders)
                            .toList(),
                    search);
            assertThat(search.seen())
                    .containsOnlyKeys(
                            Address.parse("TCPIP::127.0.0.2::INSTR"), Address.parse("TCPIP::127.0.0.3::INSTR"));
            assertThat(search.notes())
                    .contains("searched VXI-11 at 127.0.0.4")
                    .anyMatch(note -> note.startsWith("not searched: VXI-11 at 127.0.0.5"));
        }
    }

    @Test
    void theQuestionIsTheOneThatLiblxiAsks() {
        IntBuffer words = ByteBuffer.wrap(Portmapper.datagram(0x3E8)).asIntBuffer();
        assertThat(IntStream.range(0, words.limit()).map(words::get))
                .containsExactly(0x3E8, 0, 2, 0x186A0, 2, 3, 0, 0, 0, 0, 0x607AF, 1, 6, 0);
    }
}
