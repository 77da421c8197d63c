package io.sigdock.support.link;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import jdk.net.ExtendedSocketOptions;

/** Probes a TCP peer often during a long wait, so that a dead host is still found in about the ordinary timeout. */
public final class KeepAlive implements AutoCloseable {
    private static final int PROBES = 3;
    private static final long LONGEST_SECONDS = 600;

    private record Timing(int idle, int interval, int count) {}

    private final Socket socket;
    private final Timing usual;

    private KeepAlive(Socket socket, Timing usual) {
        this.socket = socket;
        this.usual = usual;
    }

    /** Whether a wait is so much longer than the ordinary timeout that it is worth probing. */
    public static boolean isLong(Duration wait, Duration ordinary) {
        return wait.compareTo(ordinary.multipliedBy(2).plusSeconds(2)) > 0;
    }

    /** Probes often until it is closed. It does nothing where Java cannot set the timing. */
    public static KeepAlive tighten(Socket socket, Duration ordinary) throws IOException {
        if (!isAdjustable(socket)) {
            return new KeepAlive(socket, new Timing(0, 0, 0));
        }
        KeepAlive tightened = new KeepAlive(
                socket,
                new Timing(
                        socket.getOption(ExtendedSocketOptions.TCP_KEEPIDLE),
                        socket.getOption(ExtendedSocketOptions.TCP_KEEPINTERVAL),
                        socket.getOption(ExtendedSocketOptions.TCP_KEEPCOUNT)));
        int seconds = (int) Math.min(LONGEST_SECONDS, ordinary.toSeconds());
        int interval = Math.max(1, seconds / (PROBES + 2));
        int idle = Math.max(1, Math.min(tightened.usual.idle(), seconds - PROBES * interval));
        tightened.set(new Timing(idle, interval, PROBES));
        return tightened;
    }

    private static boolean isAdjustable(Socket socket) {
        return socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPCOUNT);
    }

    private void set(Timing timing) throws IOException {
        socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, timing.interval());
        socket.setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, timing.count());
        socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, timing.idle());
    }

    @Override
    public void close() {
        try {
            if (isAdjustable(socket)) {
                set(usual);
            }
        } catch (IOException ignored) {
            // The socket has closed, which the wait itself reports.
        }
    }
}
