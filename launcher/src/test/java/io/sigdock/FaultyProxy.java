package io.sigdock;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Stands between a client and a port of loopback, and decides the fate of each part that passes. */
final class FaultyProxy implements AutoCloseable {
    enum Fate {
        PASS,
        DELAY,
        SPLIT,
        STALL,
        RESET,
        HALF_CLOSE
    }

    interface Judge {
        Fate decide(boolean toInstrument, int bytes);
    }

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final String address;
    private volatile boolean stalled;

    /** {@code target} is any LAN address with a port in it. */
    FaultyProxy(String target, Judge judge) throws IOException {
        Matcher port = Pattern.compile("(?<=[:,])\\d{4,5}(?=::)").matcher(target);
        int real = Integer.parseInt(port.results().findFirst().orElseThrow().group());
        address = port.replaceFirst(Integer.toString(listener.getLocalPort()));
        run(() -> {
            while (!listener.isClosed()) {
                Socket client = listener.accept();
                Socket instrument = new Socket(InetAddress.getLoopbackAddress(), real);
                sockets.addAll(List.of(client, instrument));
                run(() -> carry(client, instrument, true, judge));
                run(() -> carry(instrument, client, false, judge));
            }
        });
    }

    static FaultyProxy stallingAfter(String target, long bytes) throws IOException {
        AtomicLong sent = new AtomicLong();
        return new FaultyProxy(
                target, (toInstrument, part) -> toInstrument && sent.addAndGet(part) > bytes ? Fate.STALL : Fate.PASS);
    }

    private interface Work {
        void run() throws IOException, InterruptedException;
    }

    private static void run(Work work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (IOException | InterruptedException ended) {
                        // One side has gone.
                    }
                },
                "faulty-proxy");
        thread.setDaemon(true);
        thread.start();
    }

    private void carry(Socket from, Socket to, boolean toInstrument, Judge judge)
            throws IOException, InterruptedException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] part = new byte[8192];
            for (int count = from.getInputStream().read(part);
                    count > 0;
                    count = from.getInputStream().read(part)) {
                Fate fate = judge.decide(toInstrument, count);
                int first = fate == Fate.PASS ? count : fate == Fate.DELAY ? 0 : count / 2;
                to.getOutputStream().write(part, 0, first);
                if (fate == Fate.RESET) {
                    from.setSoLinger(true, 0);
                    to.setSoLinger(true, 0);
                    return;
                }
                if (fate == Fate.STALL || fate == Fate.HALF_CLOSE) {
                    stalled = true;
                    if (fate == Fate.HALF_CLOSE) {
                        to.shutdownOutput();
                    }
                    from.getInputStream().transferTo(OutputStream.nullOutputStream());
                    return;
                }
                if (first < count) {
                    Thread.sleep(fate == Fate.DELAY ? 20 : 1);
                    to.getOutputStream().write(part, first, count - first);
                }
            }
        } finally {
            sockets.removeAll(List.of(from, to));
        }
    }

    String address() {
        return address;
    }

    boolean hasStalled() {
        return stalled;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }
}
