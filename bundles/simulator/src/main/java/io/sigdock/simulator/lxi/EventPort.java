package io.sigdock.simulator.lxi;

import io.sigdock.simulator.server.TcpServer;
import io.sigdock.support.link.Threads;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.MulticastSocket;
import java.net.NetworkInterface;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A simulated instrument's sockets for events. Only one on the standard port takes part in multicast. */
public final class EventPort implements AutoCloseable {
    private static final InetSocketAddress GROUP = new InetSocketAddress("224.0.23.159", 5044);
    private static final int PORT_TRIES = 20;
    private static final Pattern PLACE = Pattern.compile("(.+?)(?::(\\d{1,5}))?");

    private final InetAddress host;
    private final boolean standard;
    private final TcpServer server;
    private final MulticastSocket udp;
    private final Map<String, Socket> peers = new ConcurrentHashMap<>();
    private final BlockingQueue<Runnable> outbox = new ArrayBlockingQueue<>(10_000);
    private final Thread sender = Threads.daemon("sim-events", this::sendAll);

    /** The receiver is also given the sender's address. */
    public EventPort(InetAddress host, boolean standard, BiConsumer<Packet, String> receiver) throws IOException {
        this.host = host;
        this.standard = standard;
        Sockets sockets = bind(receiver, standard ? 1 : PORT_TRIES);
        udp = sockets.udp();
        server = sockets.tcp();
        Threads.start("sim-events", () -> receiveAll(receiver));
        sender.start();
    }

    private record Sockets(MulticastSocket udp, TcpServer tcp) {}

    private Sockets bind(BiConsumer<Packet, String> receiver, int tries) throws IOException {
        MulticastSocket socket = new MulticastSocket(null);
        try {
            socket.setReuseAddress(standard);
            socket.bind(standard ? new InetSocketAddress(GROUP.getPort()) : new InetSocketAddress(host, 0));
            return new Sockets(socket, listen(socket, receiver));
        } catch (IOException e) {
            socket.close();
            if (tries == 1) {
                throw e;
            }
            // The port that was free for UDP may be taken for TCP.
            return bind(receiver, tries - 1);
        }
    }

    private TcpServer listen(MulticastSocket socket, BiConsumer<Packet, String> receiver) throws IOException {
        if (standard && !host.isLoopbackAddress()) {
            NetworkInterface network = NetworkInterface.getByInetAddress(host);
            socket.joinGroup(GROUP, network);
            if (network != null) {
                socket.setNetworkInterface(network);
            }
        }
        return new TcpServer(host, socket.getLocalPort(), client -> {
            for (DataInputStream in = new DataInputStream(new BufferedInputStream(client.getInputStream()));
                    !client.isClosed(); ) {
                receiver.accept(Packet.read(in), client.getInetAddress().getHostAddress());
            }
        });
    }

    /** Empty if multicast reaches it. */
    public String directAddress() {
        return standard && !host.isLoopbackAddress()
                ? ""
                : (host.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : host).getHostAddress() + ":" + port();
    }

    public int port() {
        return server.port();
    }

    private void receiveAll(BiConsumer<Packet, String> receiver) {
        DatagramPacket datagram = new DatagramPacket(new byte[1 << 16], 1 << 16);
        for (String last = ""; !udp.isClosed(); ) {
            try {
                udp.receive(datagram);
                Packet packet = Packet.read(
                        new DataInputStream(new ByteArrayInputStream(datagram.getData(), 0, datagram.getLength())));
                String identity = datagram.getSocketAddress() + " " + packet.name() + " " + packet.sequence();
                if (!identity.equals(last)) {
                    receiver.accept(packet, datagram.getAddress().getHostAddress());
                }
                last = identity;
            } catch (IOException ignored) {
                // A real instrument also drops a packet that it cannot read.
            }
        }
    }

    /** To {@code ALL} by multicast, and to each {@code host:port} by TCP. It does not wait. */
    public boolean send(Packet packet, String destinations) {
        return outbox.offer(
                () -> Stream.of(destinations.split(",")).forEach(place -> deliver(packet.toBytes(), place.strip())));
    }

    private void sendAll() {
        try {
            while (!udp.isClosed()) {
                outbox.take().run();
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void deliver(byte[] packet, String place) {
        Matcher parts = PLACE.matcher(place);
        try {
            int port = !parts.matches() || parts.group(2) == null ? GROUP.getPort() : Integer.parseInt(parts.group(2));
            if (!place.matches("(?i)(ALL.*)?")) {
                connection(place, new InetSocketAddress(parts.group(1), port))
                        .getOutputStream()
                        .write(packet);
            } else if (directAddress().isEmpty()) {
                udp.send(new DatagramPacket(packet, packet.length, GROUP.getAddress(), port));
            }
        } catch (IOException | IllegalArgumentException lost) {
            TcpServer.closeQuietly(peers.remove(place));
        }
    }

    private Socket connection(String place, InetSocketAddress address) throws IOException {
        Socket socket = peers.get(place);
        if (socket == null) {
            socket = new Socket();
            peers.put(place, socket);
            socket.setTcpNoDelay(true);
            socket.connect(address, 1000);
        }
        return socket;
    }

    /** Closes the TCP connections. The next event opens new ones. */
    public boolean hangUp() {
        return outbox.offer(() -> {
            peers.values().forEach(TcpServer::closeQuietly);
            peers.clear();
        });
    }

    @Override
    public void close() {
        udp.close();
        server.close();
        sender.interrupt();
        peers.values().forEach(TcpServer::closeQuietly);
    }
}
