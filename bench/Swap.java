package bench;

import com.sun.management.UnixOperatingSystemMXBean;
import io.sigdock.Sigdock;
import io.sigdock.api.scpi.Connection;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import javax.management.JMException;
import javax.management.ObjectName;

/** Swaps the socket transport under load: {@code Swap TRANSPORT_JAR SWAPS}. Exits 1 if anything is lost or left. */
public final class Swap {
    private static final int THREADS = 8;
    private static final long WINDOW_MILLIS = 200;

    private final AtomicLongArray heard = new AtomicLongArray(THREADS);
    private final AtomicLongArray sent = new AtomicLongArray(THREADS);
    private final AtomicLong faults = new AtomicLong();
    private final AtomicLong longestCall = new AtomicLong();
    private final AtomicInteger links = new AtomicInteger();
    private final BlockingQueue<String> notes = new LinkedBlockingQueue<>();
    private final ExecutorService callers = Executors.newFixedThreadPool(THREADS);
    private volatile boolean running = true;
    private volatile boolean calling;

    private record Held(long classLoaders, long threads, long files) {}

    public static void main(String[] arguments) throws Exception {
        System.exit(new Swap().run(Path.of(arguments[0]), Integer.parseInt(arguments[1])) ? 0 : 1);
    }

    private boolean run(Path jar, int swaps) throws Exception {
        Path deploy = Files.createTempDirectory("swap-");
        Path deployed = deploy.resolve("socket.jar");
        try (ServerSocket endpoint = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
                Sigdock dock =
                        Sigdock.builder().deploy(deploy).listener(notes::add).start()) {
            spawn(() -> accept(endpoint));
            Connection connection = dock.connect("127.0.0.1:" + endpoint.getLocalPort());
            underLoad(connection, 1, () -> swap(jar, deployed));
            Held before = held();
            long[] steady = underLoad(connection, Math.min(swaps, 100), () -> Thread.sleep(WINDOW_MILLIS));
            int linksBefore = links.get();
            long[] swapping = underLoad(connection, swaps, () -> swap(jar, deployed));
            Held after = held();
            running = false;
            connection.close();
            long messages = IntStream.range(0, THREADS).mapToLong(sent::get).sum();
            faults.addAndGet(IntStream.range(0, THREADS)
                    .filter(id -> sent.get(id) != heard.get(id))
                    .count());
            int moves = links.get() - linksBefore;
            System.out.printf(
                    Locale.ROOT,
                    "%d swaps, %d moves, %d messages, %d lost, repeated or reordered%n",
                    swaps,
                    moves,
                    messages,
                    faults.get());
            System.out.println("Longest call in each swap:     " + percentiles(swapping));
            System.out.println("The same without any swapping: " + percentiles(steady));
            System.out.println("Before: " + before + "\nAfter:  " + after);
            return faults.get() == 0
                    && moves == swaps
                    && after.classLoaders <= before.classLoaders
                    && after.threads <= before.threads
                    && after.files <= before.files;
        } finally {
            callers.shutdown();
            Files.deleteIfExists(deployed);
            Files.delete(deploy);
        }
    }

    private interface Work {
        void run() throws Exception;
    }

    private void spawn(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (Exception e) {
                if (running) {
                    System.err.println(e);
                    faults.incrementAndGet();
                }
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private void swap(Path jar, Path deployed) throws IOException, InterruptedException {
        Files.move(Files.copy(jar, deployed.resolveSibling(".part")), deployed, StandardCopyOption.ATOMIC_MOVE);
        String note = notes.poll(30, TimeUnit.SECONDS);
        if (note == null || !note.contains("replaced")) {
            throw new IOException("The jar was not swapped in: " + note);
        }
    }

    /** Checked commands, unchecked ones and queries in turn, each with its thread's next number. */
    private void call(int id, Connection connection) {
        Connection unchecked = connection.withoutErrorChecks();
        while (calling) {
            long number = sent.incrementAndGet(id);
            long start = System.nanoTime();
            if (number % 3 != 0) {
                (number % 3 == 1 ? connection : unchecked).write("N " + id + "," + number);
            } else if (!connection.query("N? " + id + "," + number).text().equals(id + "," + number)) {
                faults.incrementAndGet();
            }
            longestCall.accumulateAndGet(System.nanoTime() - start, Math::max);
        }
    }

    private void accept(ServerSocket endpoint) throws IOException {
        while (running) {
            Socket client = endpoint.accept();
            links.incrementAndGet();
            spawn(() -> serve(client));
        }
    }

    private void serve(Socket client) throws IOException {
        try (client) {
            client.setTcpNoDelay(true);
            var in = new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.US_ASCII));
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                String reply = line.equals("*IDN?") ? "Bench,Endpoint,1,1" : "0,\"No error\"";
                if (line.startsWith("N")) {
                    reply = line.substring(line.indexOf(' ') + 1);
                    if (heard.incrementAndGet(reply.charAt(0) - '0') != Long.parseLong(reply.substring(2))) {
                        faults.incrementAndGet();
                    }
                }
                if (line.contains("?")) {
                    client.getOutputStream().write((reply + "\n").getBytes(StandardCharsets.US_ASCII));
                }
            }
        }
    }

    /**
     * The callers rest afterwards, because compiled code on a stack holds every class that it has inlined. Their threads
     * live on, so what they keep still counts as a leak.
     */
    private long[] underLoad(Connection connection, int windows, Work window) throws Exception {
        calling = true;
        List<CompletableFuture<Void>> calls = IntStream.range(0, THREADS)
                .mapToObj(id -> CompletableFuture.runAsync(() -> call(id, connection), callers))
                .toList();
        try {
            return longestCalls(windows, window);
        } finally {
            calling = false;
            calls.forEach(CompletableFuture::join);
        }
    }

    private long[] longestCalls(int windows, Work window) throws Exception {
        long[] longest = new long[windows];
        longestCall.set(0);
        for (int n = 0; n < windows; n++) {
            window.run();
            // For the calls that waited to end.
            Thread.sleep(20);
            longest[n] = longestCall.getAndSet(0);
        }
        return longest;
    }

    private static String percentiles(long[] nanos) {
        double[] millis = Arrays.stream(nanos)
                .sorted()
                .mapToDouble(value -> (double) value / 1e6)
                .toArray();
        return String.format(
                Locale.ROOT,
                "median %.1f ms, 99th percentile %.1f ms, worst %.1f ms",
                millis[millis.length / 2],
                millis[(millis.length * 99 + 99) / 100 - 1],
                millis[millis.length - 1]);
    }

    /** The least of several looks, because a link that is closing or a folder being listed is no leak. */
    private static Held held() throws JMException, InterruptedException {
        Held least = new Held(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);
        for (int look = 0; look < 5; look++) {
            Thread.sleep(50);
            String histogram = (String) ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "gcClassHistogram",
                            new Object[] {new String[0]},
                            new String[] {String[].class.getName()});
            String row = histogram
                    .lines()
                    .filter(line -> line.endsWith("$BundleClassLoader"))
                    .findFirst()
                    .orElseThrow();
            long files = ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                    ? unix.getOpenFileDescriptorCount()
                    : 0;
            least = new Held(
                    Math.min(least.classLoaders, Long.parseLong(row.strip().split("\\s+", -1)[1])),
                    Math.min(least.threads, ManagementFactory.getThreadMXBean().getThreadCount()),
                    Math.min(least.files, files));
        }
        Thread.sleep(50);
        return least;
    }
}
