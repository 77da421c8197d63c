package bench;

import io.sigdock.Sigdock;
import io.sigdock.api.Listener;
import io.sigdock.api.lxi.Endpoint;
import io.sigdock.api.lxi.Event;
import io.sigdock.api.lxi.Events;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Sends 20,000 events a second by TCP, to our subscriber and to a bare socket in turn. */
public final class EventRate {
    private static final int EVENTS = 100_000;
    private static final long NANOS_BETWEEN = 50_000;

    private final long[] sent = new long[EVENTS];
    private final long[] delays = new long[EVENTS];
    private final Semaphore done = new Semaphore(0);
    private int heard;

    public static void main(String[] arguments) throws Exception {
        try (Sigdock dock = Sigdock.start();
                ServerSocket bare = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Events events = dock.service(Events.class);
            for (int round = 0; round < 3; round++) {
                EventRate plain = new EventRate();
                new Thread(() -> plain.read(bare)).start();
                double limit = plain.send(events, Endpoint.parse("127.0.0.1:" + bare.getLocalPort()), "bare socket");
                EventRate ours = new EventRate();
                try (Events.Receiver receiver = events.subscribe(
                        Endpoint.parse("127.0.0.1:0"), OptionalInt.empty(), each -> ours.hear(), Listener.LOG)) {
                    System.out.printf(
                            Locale.ROOT, "  ratio %.2f%n", ours.send(events, receiver.endpoint(), "sigdock") / limit);
                }
            }
        }
    }

    private void hear() {
        delays[heard] = System.nanoTime();
        if (++heard == EVENTS) {
            done.release();
        }
    }

    private void read(ServerSocket server) {
        try (Socket client = server.accept()) {
            InputStream in = new BufferedInputStream(client.getInputStream());
            for (byte[] packet = new byte[40]; in.readNBytes(packet, 0, packet.length) == packet.length; ) {
                hear();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the median delay. */
    private double send(Events events, Endpoint to, String name) throws InterruptedException {
        Event event = Event.named("LAN0");
        try (Events.Publisher publisher = events.tcp(to, Duration.ofSeconds(5))) {
            long start = System.nanoTime();
            for (int n = 0; n < EVENTS; n++) {
                do {
                    sent[n] = System.nanoTime();
                } while (sent[n] < start + n * NANOS_BETWEEN);
                publisher.send(event);
            }
        }
        if (!done.tryAcquire(5, TimeUnit.SECONDS)) {
            throw new IllegalStateException(name + " lost events");
        }
        double rate = EVENTS * 1e9 / (delays[EVENTS - 1] - sent[0]);
        Arrays.setAll(delays, n -> delays[n] - sent[n]);
        Arrays.sort(delays);
        System.out.printf(
                Locale.ROOT, "  %s: %.0f a second, none lost, median %.1f us;", name, rate, delays[EVENTS / 2] / 1e3);
        return delays[EVENTS / 2];
    }
}
