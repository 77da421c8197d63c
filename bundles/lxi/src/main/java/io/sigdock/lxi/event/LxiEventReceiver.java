package io.sigdock.lxi.event;

import io.sigdock.api.Listener;
import io.sigdock.api.lxi.Endpoint;
import io.sigdock.api.lxi.Event;
import io.sigdock.api.lxi.Events;
import io.sigdock.lxi.MulticastInterfaces;
import io.sigdock.support.MessageText;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.Threads;
import java.io.EOFException;
import java.io.IOException;
import java.net.BindException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ProtocolException;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One thread that receives by UDP and TCP, and hands each event straight to its subscriber. */
final class LxiEventReceiver implements Events.Receiver {
    private static final Logger LOG = LoggerFactory.getLogger(LxiEventReceiver.class);
    private static final int MAX_CONNECTIONS = 256;
    private static final int QUEUE_BYTES = 4 << 20;
    private static final int PORT_TRIES = 20;

    private final Selector selector = Selector.open();
    private final ByteBuffer datagram = ByteBuffer.allocateDirect(1 << 16);
    private final SequenceNumberTracker sequenceNumbers = new SequenceNumberTracker();
    private final AtomicLong delivered = new AtomicLong();
    private final AtomicLong duplicates = new AtomicLong();
    private final AtomicLong malformed = new AtomicLong();
    private final AtomicLong ignored = new AtomicLong();
    private final AtomicLong lost = new AtomicLong();
    private final OptionalInt domain;
    private final Consumer<Events.Heard> subscriber;
    private final Listener listener;
    private final Consumer<LxiEventReceiver> onClose;
    private final Endpoint endpoint;
    private final Thread thread = Threads.daemon("lxi", this::run);
    private Deadline nextComplaint = Deadline.in(Duration.ZERO);
    private volatile boolean closed;

    private record Peer(InetSocketAddress address, ByteBuffer pending) {}

    LxiEventReceiver(
            Endpoint at,
            OptionalInt domain,
            Consumer<Events.Heard> subscriber,
            Listener listener,
            Consumer<LxiEventReceiver> onClose)
            throws IOException {
        this.domain = domain;
        this.subscriber = subscriber;
        this.listener = listener;
        this.onClose = onClose;
        try {
            endpoint = new Endpoint(
                    new InetSocketAddress(at.address().getAddress(), bind(at, PORT_TRIES)), at.networkInterface());
        } catch (IOException | RuntimeException e) {
            MulticastInterfaces.close(selector);
            throw e;
        }
        thread.start();
    }

    private int bind(Endpoint at, int tries) throws IOException {
        InetAddress host = at.address().getAddress();
        boolean joins = at.isMulticast() || host.isAnyLocalAddress();
        List<NetworkInterface> networks = !joins
                ? List.of()
                : at.isMulticast() || at.networkInterface().isPresent()
                        ? List.of(MulticastInterfaces.choose(at.networkInterface()))
                        : MulticastInterfaces.usable();
        DatagramChannel udp = DatagramChannel.open(
                host instanceof Inet4Address ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6);
        udp.configureBlocking(false).register(selector, SelectionKey.OP_READ);
        udp.setOption(StandardSocketOptions.SO_REUSEADDR, joins)
                .setOption(StandardSocketOptions.SO_RCVBUF, QUEUE_BYTES)
                .bind(joins ? new InetSocketAddress(at.address().getPort()) : at.address());
        for (NetworkInterface network : networks) {
            udp.join(
                    at.isMulticast()
                            ? host
                            : Endpoint.multicast(Optional.empty()).address().getAddress(),
                    network);
        }
        int port = udp.socket().getLocalPort();
        if (at.isMulticast()) {
            return port;
        }
        ServerSocketChannel tcp = ServerSocketChannel.open();
        tcp.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
        try {
            tcp.bind(new InetSocketAddress(host, port));
            return port;
        } catch (BindException e) {
            // The port that was free for UDP may be taken for TCP.
            udp.close();
            tcp.close();
            if (at.address().getPort() != 0 || tries == 0) {
                throw e;
            }
            return bind(at, tries - 1);
        }
    }

    private void run() {
        try {
            Consumer<SelectionKey> action = this::serve;
            while (!closed) {
                selector.select(action);
            }
        } catch (IOException e) {
            listener.note("events are no longer heard: " + MessageText.reason(e));
        } finally {
            MulticastInterfaces.close(selector);
        }
    }

    private void serve(SelectionKey key) {
        try {
            if (key.attachment() instanceof Peer peer) {
                read((SocketChannel) key.channel(), peer);
            } else if (key.channel() instanceof DatagramChannel udp) {
                receive(udp);
            } else {
                accept((ServerSocketChannel) key.channel());
            }
        } catch (IOException e) {
            complain("an event could not be received: " + MessageText.reason(e));
        }
    }

    private void accept(ServerSocketChannel server) throws IOException {
        SocketChannel client = server.accept();
        if (client != null && selector.keys().size() > MAX_CONNECTIONS) {
            client.close();
            complain("a sender was turned away, because " + MAX_CONNECTIONS + " are connected");
        } else if (client != null) {
            client.setOption(StandardSocketOptions.SO_KEEPALIVE, true)
                    .configureBlocking(false)
                    .register(
                            selector,
                            SelectionKey.OP_READ,
                            new Peer((InetSocketAddress) client.getRemoteAddress(), ByteBuffer.allocate(1 << 16)));
        }
    }

    /** A TCP stream has no message lengths to resynchronize by, so a malformed message closes it. */
    private void read(SocketChannel channel, Peer peer) throws IOException {
        ByteBuffer pending = peer.pending();
        try {
            if (channel.read(pending) < 0) {
                throw new EOFException();
            }
            Instant now = Instant.now();
            pending.flip();
            for (Event event = EventPacketCodec.decode(pending);
                    event != null;
                    event = EventPacketCodec.decode(pending)) {
                deliver(new Events.Heard(event, peer.address(), true, now));
            }
            pending.compact();
        } catch (IOException ended) {
            malformed.addAndGet(ended instanceof ProtocolException || pending.position() > 0 ? 1 : 0);
            channel.close();
        }
    }

    private void receive(DatagramChannel channel) throws IOException {
        InetSocketAddress sender = (InetSocketAddress) channel.receive(datagram.clear());
        if (sender == null) {
            return;
        }
        Event event = null;
        try {
            event = EventPacketCodec.decode(datagram.flip());
        } catch (ProtocolException foreign) {
            // Counted like a short one.
        }
        if (event == null) {
            malformed.incrementAndGet();
            return;
        }
        Events.Heard heard = new Events.Heard(event, sender, false, Instant.now());
        long gap = sequenceNumbers.note(heard);
        if (gap == SequenceNumberTracker.REPEAT) {
            duplicates.incrementAndGet();
            return;
        }
        if (gap > 0) {
            complain(MessageText.count(lost.addAndGet(gap))
                    + " events have been lost, on the network or because the queue overflowed");
        }
        deliver(heard);
    }

    private void deliver(Events.Heard heard) {
        if (closed
                || heard.event().domain() != domain.orElse(heard.event().domain())
                || heard.event().flags().contains(Event.Flag.ACKNOWLEDGEMENT)) {
            ignored.incrementAndGet();
            return;
        }
        try {
            delivered.incrementAndGet();
            subscriber.accept(heard);
        } catch (RuntimeException e) {
            LOG.warn("a subscriber failed", e);
            complain("a subscriber failed: " + MessageText.reason(e));
        }
    }

    private void complain(String text) {
        if (nextComplaint.hasPassed()) {
            nextComplaint = Deadline.in(Duration.ofSeconds(1));
            listener.note(text);
        }
    }

    @Override
    public Endpoint endpoint() {
        return endpoint;
    }

    @Override
    public long delivered() {
        return delivered.get();
    }

    @Override
    public long duplicates() {
        return duplicates.get();
    }

    @Override
    public long malformed() {
        return malformed.get();
    }

    @Override
    public long ignored() {
        return ignored.get();
    }

    @Override
    public long lost() {
        return lost.get();
    }

    @Override
    public void close() {
        closed = true;
        onClose.accept(this);
        selector.wakeup();
        Threads.join(thread);
    }
}
