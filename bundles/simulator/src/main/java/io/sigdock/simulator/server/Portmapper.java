package io.sigdock.simulator.server;

import io.sigdock.support.link.Threads;
import java.io.File;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Reports the VXI-11 port. Discovery finds the generator by its answer to a broadcast. */
public final class Portmapper implements AutoCloseable {
    public static final int PORT = 111;

    private static final int GET_PORT = 3;
    private static final int TCP = 6;

    private final RpcServer rpc;
    private final List<DatagramSocket> sockets = new CopyOnWriteArrayList<>();

    public Portmapper(int corePort) {
        rpc = new RpcServer(
                100_000,
                2,
                (procedure, arguments) -> procedure != GET_PORT
                        ? null
                        : RpcServer.words(
                                arguments.getInt() == Vxi11Server.PROGRAM
                                                && arguments.getInt() == 1
                                                && arguments.getInt() == TCP
                                        ? corePort
                                        : 0));
    }

    public void serve(Socket client) throws IOException {
        rpc.serve(client);
    }

    public void answerDatagrams(InetAddress host) throws IOException {
        DatagramSocket own = bind(host, null);
        NetworkInterface card = NetworkInterface.getByInetAddress(host);
        if (card == null || host.isLoopbackAddress() || File.separatorChar != '/') {
            return;
        }
        // On Windows, a socket that is bound to one address receives no broadcasts.
        for (InterfaceAddress network : card.getInterfaceAddresses()) {
            if (network.getAddress().equals(host)
                    && network.getBroadcast() != null
                    && !network.getBroadcast().isAnyLocalAddress()) {
                bind(network.getBroadcast(), own);
                bind(InetAddress.getByAddress(new byte[] {-1, -1, -1, -1}), own);
            }
        }
    }

    private DatagramSocket bind(InetAddress address, @Nullable DatagramSocket replies) throws IOException {
        DatagramSocket socket = new DatagramSocket(null);
        sockets.add(socket);
        try {
            socket.setReuseAddress(replies != null);
            socket.bind(new InetSocketAddress(address, PORT));
        } catch (IOException e) {
            throw TcpServer.cannotListen(address, PORT, e);
        }
        Threads.start("sim-portmapper", () -> answer(socket, replies == null ? socket : replies));
        return socket;
    }

    private void answer(DatagramSocket calls, DatagramSocket replies) {
        while (!calls.isClosed()) {
            try {
                DatagramPacket call = new DatagramPacket(new byte[1024], 1024);
                calls.receive(call);
                byte[] reply = rpc.answer(ByteBuffer.wrap(call.getData(), 0, call.getLength()));
                replies.send(new DatagramPacket(reply, reply.length, call.getSocketAddress()));
            } catch (IOException ignored) {
                // An unrelated datagram, or the socket was closed.
            }
        }
    }

    @Override
    public void close() {
        sockets.forEach(DatagramSocket::close);
    }
}
