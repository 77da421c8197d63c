package io.sigdock.support.link;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.spi.Link;
import io.sigdock.support.MessageText;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import jdk.net.ExtendedSocketOptions;

/** A TCP connection. It is non-blocking inside, because a blocking write cannot time out. */
public final class TcpLink implements Link {
    /** The key in {@code site.json}. */
    public static final String KEEP_ALIVE = "keepAlive";

    // Shorter than the five minutes after which routers and containers forget an idle connection.
    private static final String DEFAULT_KEEP_ALIVE = "30 s";
    private static final Range<Duration> KEEP_ALIVE_RANGE = new Range<>(Duration.ofSeconds(1), Duration.ofHours(2));
    // A small buffer, so that the bytes written are close to the bytes received, and progress is accurate.
    private static final int SEND_BUFFER = 128 * 1024;
    private static final long POLL_NANOS = 50_000;
    private static final int MOST_POLLS_SKIPPED = 255;

    private final SocketChannel channel;
    // One each way, so that one thread may wait to read while another writes.
    private final Selector readable;
    private final Selector writable;
    private final Duration ordinaryTimeout;
    // A byte that isQuiet has read, and receive has yet to hand out.
    private final ByteBuffer unread = ByteBuffer.allocate(1).limit(0);
    private volatile boolean idleReader;
    private int backoff;
    private int pollsToSkip;
    private volatile boolean inMessage;

    private TcpLink(SocketChannel channel, Duration ordinaryTimeout) throws IOException {
        this.channel = channel;
        this.ordinaryTimeout = ordinaryTimeout;
        channel.configureBlocking(false);
        readable = channel.register(Selector.open(), SelectionKey.OP_READ).selector();
        writable = channel.register(Selector.open(), SelectionKey.OP_WRITE).selector();
    }

    /** Connects. {@code service} is what the user is told to enable if the port is closed. */
    public static TcpLink connect(String host, int port, String service, Map<String, String> settings, Duration timeout)
            throws IOException {
        Duration keepAlive = Durations.parse(settings.getOrDefault(KEEP_ALIVE, DEFAULT_KEEP_ALIVE));
        if (!KEEP_ALIVE_RANGE.contains(keepAlive)) {
            throw new BadInputException(
                    "\"keepAlive\" in site.json must be from 1 s to 2 h, not " + Durations.format(keepAlive) + ".");
        }
        IOException failure = null;
        for (InetAddress candidate : resolve(host)) {
            try {
                return connect(new InetSocketAddress(candidate, port), keepAlive, timeout);
            } catch (SocketTimeoutException e) {
                throw new IOException(
                        "no answer within " + Durations.format(timeout)
                                + ". Check the address, the cable and that the instrument is on",
                        e);
            } catch (IOException e) {
                failure = e;
            }
        }
        throw new IOException(
                MessageText.reason(requireNonNull(failure)) + " on port " + port + ". Check the address, and that "
                        + service + " is enabled on the instrument",
                failure);
    }

    /** Reads the port of an address. */
    public static int port(String text) {
        int port = text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
        if (port < 1 || port > 65_535) {
            throw new BadInputException("The port " + MessageText.excerpt(text) + " must be a number from 1 to 65535.");
        }
        return port;
    }

    private static InetAddress[] resolve(String host) throws IOException {
        try {
            return InetAddress.getAllByName(host);
        } catch (UnknownHostException e) {
            throw new IOException(
                    "it is neither a known host nor a name in site.json. Check its spelling, or use the IP address", e);
        }
    }

    private static TcpLink connect(InetSocketAddress instrument, Duration keepAlive, Duration timeout)
            throws IOException {
        SocketChannel channel = SocketChannel.open();
        try {
            configure(channel, keepAlive);
            channel.socket().connect(instrument, (int) Math.max(1, timeout.toMillis()));
            return new TcpLink(channel, timeout);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    static void configure(SocketChannel channel, Duration keepAlive) throws IOException {
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        channel.setOption(StandardSocketOptions.SO_SNDBUF, SEND_BUFFER);
        channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
        if (channel.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
            channel.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, (int) keepAlive.toSeconds());
        }
    }

    public InetAddress localHost() {
        return channel.socket().getLocalAddress();
    }

    public InetAddress remoteHost() {
        return channel.socket().getInetAddress();
    }

    @Override
    public void send(ByteBuffer data, boolean end, Duration timeout) throws IOException {
        long deadline = System.nanoTime() + timeout.toNanos();
        inMessage = true;
        while (channel.write(data) == 0 && data.hasRemaining()) {
            await(writable, deadline, timeout);
        }
        inMessage = !end || data.hasRemaining();
    }

    /** Sends one frame of a protocol. Half a frame cannot be taken back, so a failure closes the link. */
    public void sendWhole(ByteBuffer frame, Duration timeout) throws IOException {
        try {
            while (frame.hasRemaining()) {
                send(frame, true, timeout);
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    @Override
    public boolean receive(ByteBuffer into, Duration timeout) throws IOException {
        if (unread.hasRemaining()) {
            into.put(unread);
            return false;
        }
        long deadline = System.nanoTime() + timeout.toNanos();
        int count = poll(into);
        while (count == 0) {
            await(readable, deadline, timeout);
            count = channel.read(into);
        }
        if (count < 0) {
            throw new EOFException("the instrument closed the connection");
        }
        return false;
    }

    /**
     * Polls briefly before sleeping, because a loopback reply arrives sooner than a thread wakes. It backs off for
     * slower peers.
     */
    private int poll(ByteBuffer into) throws IOException {
        int count = channel.read(into);
        if (count != 0 || --pollsToSkip > 0) {
            return count;
        }
        for (long end = System.nanoTime() + POLL_NANOS; count == 0 && System.nanoTime() - end < 0; ) {
            count = channel.read(into);
        }
        backoff = count == 0 ? Math.min(MOST_POLLS_SKIPPED, 2 * backoff + 1) : 0;
        pollsToSkip = backoff;
        return count;
    }

    /** Fills the buffer. After a timeout it keeps the bytes received, so the call can be repeated. */
    public ByteBuffer fill(ByteBuffer into, Duration timeout) throws IOException {
        while (into.hasRemaining()) {
            receive(into, timeout);
        }
        return into;
    }

    @Override
    public boolean isQuiet() {
        if (unread.hasRemaining()) {
            return false;
        }
        try {
            return channel.read(unread.clear()) == 0;
        } catch (IOException e) {
            return false;
        } finally {
            unread.flip();
        }
    }

    /** For a connection that a thread reads while the instrument is idle: its long waits keep the usual keep-alive. */
    public void readWhileIdle() {
        idleReader = true;
    }

    private void await(Selector selector, long deadline, Duration timeout) throws IOException {
        if (idleReader || !KeepAlive.isLong(timeout, ordinaryTimeout)) {
            await(selector, deadline);
            return;
        }
        try (KeepAlive probing = KeepAlive.tighten(channel.socket(), ordinaryTimeout)) {
            await(selector, deadline);
        }
    }

    private static void await(Selector selector, long deadline) throws IOException {
        long left = deadline - System.nanoTime();
        if (left <= 0) {
            throw new SocketTimeoutException("timed out");
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new IOException("the thread was interrupted");
        }
        try {
            selector.select(ready -> {}, 1 + TimeUnit.NANOSECONDS.toMillis(left));
        } catch (ClosedSelectorException e) {
            throw new IOException("the link was closed", e);
        }
    }

    /** Closing the selectors wakes a blocked caller. */
    @Override
    public void close() {
        try (channel;
                writable;
                readable) {
            if (inMessage && channel.isOpen()) {
                // A reset drops the queued part of a message that was given up, which the instrument would go on
                // reading.
                channel.setOption(StandardSocketOptions.SO_LINGER, 0);
            }
        } catch (IOException ignored) {
            // Nothing more can be done with a link that will not close.
        }
    }
}
