package io.sigdock.lxi.ptp;

import io.sigdock.api.lxi.Ptp;
import io.sigdock.lxi.MulticastInterfaces;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.Threads;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;

/** The two PTP ports on one network, with the thread that listens and asks. */
final class PtpSockets implements AutoCloseable {
    private static final InetSocketAddress EVENT = new InetSocketAddress("224.0.1.129", 319);
    private static final InetSocketAddress GENERAL = new InetSocketAddress("224.0.1.129", 320);
    private static final Duration BETWEEN_QUESTIONS = Duration.ofSeconds(1);
    private static final int MOST_ASKED_DOMAINS = 8;

    private final Selector selector = Selector.open();
    private final ByteBuffer packet = ByteBuffer.allocateDirect(2048);
    private final PtpDomainTracker tracker;
    private final int domain;
    private final DatagramChannel event;
    private final DatagramChannel general;
    private final Thread thread = Threads.daemon("ptp", this::run);
    private int questions;
    private volatile boolean closed;

    PtpSockets(Optional<String> networkInterface, int domain, PtpDomainTracker tracker) throws IOException {
        this.tracker = tracker;
        this.domain = domain;
        try {
            NetworkInterface network = MulticastInterfaces.choose(networkInterface);
            event = open(EVENT, network);
            general = open(GENERAL, network);
        } catch (IOException | RuntimeException e) {
            MulticastInterfaces.close(selector);
            throw e;
        }
        thread.start();
    }

    private DatagramChannel open(InetSocketAddress group, NetworkInterface network) throws IOException {
        DatagramChannel channel = DatagramChannel.open(StandardProtocolFamily.INET);
        channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
        channel.setOption(StandardSocketOptions.SO_REUSEADDR, true)
                .setOption(StandardSocketOptions.IP_MULTICAST_IF, network)
                .bind(new InetSocketAddress(group.getPort()))
                .join(group.getAddress(), network);
        return channel;
    }

    private void run() {
        try {
            for (Deadline due = Deadline.in(Duration.ZERO);
                    !closed;
                    selector.selectedKeys().clear()) {
                if (due.hasPassed()) {
                    due = Deadline.in(BETWEEN_QUESTIONS);
                    Stream.concat(
                                    Stream.of(domain),
                                    tracker.domains(Instant.now()).stream().map(Ptp.Domain::number))
                            .distinct()
                            .limit(MOST_ASKED_DOMAINS)
                            .forEach(this::askClocks);
                }
                selector.select(BETWEEN_QUESTIONS.toMillis() / 4);
                // A Sync before its Follow_Up.
                receive(event);
                receive(general);
            }
        } catch (IOException ignored) {
            // The network is down. The clocks received on it expire by themselves.
        } finally {
            MulticastInterfaces.close(selector);
        }
    }

    private void askClocks(int number) {
        PtpMessage.DATA_SET_BYTES
                .keySet()
                .forEach(dataSet ->
                        send(general, PtpMessage.get(dataSet, number, tracker.ownClock, questions++), GENERAL));
    }

    private void receive(DatagramChannel channel) throws IOException {
        InetSocketAddress sender = (InetSocketAddress) channel.receive(packet.clear());
        Instant now = Instant.now();
        if (sender != null) {
            tracker.take(
                    packet.flip(), sender.getAddress().getHostAddress(), now, request -> send(event, request, EVENT));
        }
    }

    private static Instant send(DatagramChannel channel, ByteBuffer message, InetSocketAddress to) {
        Instant before = Instant.now();
        try {
            channel.send(message, to);
        } catch (IOException ignored) {
            // Treated like a lost packet: the request is sent again later.
        }
        return before;
    }

    @Override
    public void close() {
        closed = true;
        selector.wakeup();
        Threads.join(thread);
    }
}
