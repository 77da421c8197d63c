package io.sigdock.transport.vxi11;

import io.sigdock.api.Address;
import io.sigdock.api.spi.Finder;
import io.sigdock.support.MessageText;
import io.sigdock.support.link.Deadline;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Asks the portmappers of each network whether they know VXI-11. */
@Component
public final class BroadcastFinder implements Finder {
    private static final int CALL_ID = 0x5349_4744;
    // A datagram may be lost, and a sleeping switch port may miss the first.
    private static final int ROUNDS = 2;

    @Override
    public void find(Search search) throws IOException {
        ask(
                search.networks().stream()
                        .map(network -> network.getAddress().isLoopbackAddress()
                                ? network.getAddress()
                                : network.getBroadcast())
                        .filter(target -> target != null && !target.isAnyLocalAddress())
                        .distinct()
                        .map(target -> new InetSocketAddress(target, Portmapper.PORT))
                        .toList(),
                search);
    }

    static void ask(List<InetSocketAddress> targets, Search search) throws IOException {
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.setBroadcast(true);
            byte[] call = Portmapper.datagram(CALL_ID);
            for (int round = 0; round < ROUNDS; round++) {
                for (InetSocketAddress target : targets) {
                    try {
                        socket.send(new DatagramPacket(call, call.length, target));
                        search.note("searched VXI-11 at " + target.getHostString());
                    } catch (IOException e) {
                        search.note("not searched: VXI-11 at " + target.getHostString() + ": " + MessageText.reason(e));
                    }
                }
                collect(socket, Deadline.in(search.patience().dividedBy(ROUNDS)), search);
            }
        }
    }

    private static void collect(DatagramSocket socket, Deadline deadline, Search search) throws IOException {
        while (!deadline.hasPassed()) {
            DatagramPacket packet = new DatagramPacket(new byte[512], 512);
            try {
                socket.setSoTimeout(Deadline.millis(deadline.left()));
                socket.receive(packet);
                ByteBuffer reply = ByteBuffer.wrap(packet.getData(), 0, packet.getLength());
                // Any computer with a portmapper answers, with port 0.
                if (Xdr.word(reply) == CALL_ID && Xdr.word(Rpc.results(reply)) != 0) {
                    search.found(
                            packet.getAddress(),
                            Address.parse("TCPIP::" + packet.getAddress().getHostAddress() + "::inst0::INSTR"),
                            Optional.empty());
                }
            } catch (InterruptedIOException | ProtocolException ignored) {
                // The time is up, or the datagram was no reply to our call.
            }
        }
    }
}
