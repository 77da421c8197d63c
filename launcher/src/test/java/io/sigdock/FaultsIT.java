package io.sigdock;

import static io.sigdock.api.quantity.Frequency.hz;
import static io.sigdock.api.quantity.Power.dbm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.sun.management.UnixOperatingSystemMXBean;
import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Response;
import io.sigdock.api.simulator.Simulator;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.api.waveform.Waveforms;
import io.sigdock.fixture.Await;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FaultyProxy;
import io.sigdock.fixture.FaultyProxy.Fate;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Two callers share a generator behind a proxy that delays, splits, stalls, resets and half-closes, while the transport
 * is swapped. {@code -Dfaults.operations} sets how many calls go over each transport, and {@code -Dfaults.seed} their order.
 */
class FaultsIT extends DeployBench {
    private static final int OPERATIONS = Integer.getInteger("faults.operations", 1000);
    private static final long SEED = Long.getLong("faults.seed", 1);
    private static final int PARTS_PER_FAULT = Math.max(150, OPERATIONS / 100);
    private static final Duration TIMEOUT = Duration.ofMillis(300);
    // A call may clear, reconnect, identify, ask and fetch the error, and VXI-11 adds a grace to each.
    private static final Duration HANG = Duration.ofSeconds(15);

    private final Map<Fate, AtomicLong> fates = new ConcurrentSkipListMap<>();
    private final AtomicLong failures = new AtomicLong();
    private final AtomicLong swaps = new AtomicLong();
    private final LongAccumulator longestCall = new LongAccumulator(Math::max, 0);
    private volatile boolean faulty;
    private Connection connection;
    private SignalGenerator driver;
    private Waveform waveform;
    // The bounds on what the generator has counted. Guarded by the connection.
    private long leastTriggers;
    private long mostTriggers;

    private record Held(long threads, long files, long heapKilobytes) {
        static Held now() {
            System.gc();
            return new Held(
                    ManagementFactory.getThreadMXBean().getThreadCount(),
                    ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                            ? unix.getOpenFileDescriptorCount()
                            : 0,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1000);
        }

        boolean isLevelWith(Held before) {
            return threads <= before.threads + 2
                    && files <= before.files + 4
                    && heapKilobytes <= before.heapKilobytes + 4000;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"socket", "vxi11", "hislip", "telnet"})
    @Timeout(value = 30, unit = TimeUnit.MINUTES)
    void nothingGoesWrongButTheCallsThatSaySo(String scheme) throws Exception {
        Random judge = new Random(SEED);
        try (Sigdock far = Sigdock.start();
                FaultyProxy proxy = new FaultyProxy(
                        far.service(Simulator.class).serve("N5182A").addresses().stream()
                                .filter(address -> address.scheme().equals(scheme))
                                .findFirst()
                                .orElseThrow()
                                .toString(),
                        (toInstrument, bytes) -> fate(judge))) {
            Files.writeString(
                    folder.resolve("site.json"),
                    "{\"instruments\": {\"a\": {\"address\": \"" + proxy.address() + "\", \"maxPower\": \"0 dBm\"}}}");
            driver = dock.open("a", SignalGenerator.class);
            waveform = scheme.equals("telnet")
                    ? null
                    : dock.service(Waveforms.class).load(Checkout.EXAMPLE);
            connection = driver.connection();
            run(scheme, 200);
            driver.close();

            connection = dock.connect(
                    "a", ConnectOptions.DEFAULT.withTimeout(TIMEOUT).withListener(note -> {}));
            driver = connection.as(SignalGenerator.class);
            assertThat(failures).hasValue(0);
            Held before = Held.now();
            faulty = true;
            run(scheme, OPERATIONS);
            faulty = false;
            Await.until("the connection has recovered", () -> attempt(this::countTriggers));
            Await.until("no more is held than " + before, () -> Held.now().isLevelWith(before));
            System.out.printf(
                    Locale.ROOT,
                    "%s: %d operations, %d failed, longest %d ms, %d swaps, %s, from %s to %s%n",
                    scheme,
                    OPERATIONS,
                    failures.get(),
                    longestCall.get() / 1_000_000,
                    swaps.get(),
                    fates,
                    before,
                    Held.now());
            assertThat(failures.get()).isBetween(1L, OPERATIONS / 10L);
        }
    }

    private Fate fate(Random random) {
        int draw = faulty ? random.nextInt(4 * PARTS_PER_FAULT) : Integer.MAX_VALUE;
        Fate fate = draw < 1
                ? Fate.STALL
                : draw < 3
                        ? Fate.RESET
                        : draw < 4 ? Fate.HALF_CLOSE : draw < 12 ? Fate.DELAY : draw < 60 ? Fate.SPLIT : Fate.PASS;
        fates.computeIfAbsent(fate, unused -> new AtomicLong()).incrementAndGet();
        return fate;
    }

    private void run(String scheme, int operations) throws Exception {
        CompletableFuture<Void> callers = CompletableFuture.allOf(LongStream.range(0, 2)
                .mapToObj(n -> CompletableFuture.runAsync(
                        () -> call(new Random(SEED + 1 + n), operations / 2), work -> new Thread(work).start()))
                .toArray(CompletableFuture<?>[]::new));
        do {
            put("swap.jar", Jars.shipped("transport-" + scheme), "replaced");
            swaps.incrementAndGet();
        } while (!callers.isDone());
        callers.get();
    }

    private void call(Random random, int operations) {
        for (int n = 0; n < operations; n++) {
            long hertz = 1_000_000_000L + random.nextInt(1_000_000_000);
            int kind = random.nextInt(1000);
            connection.hold(() -> attempt(() -> operate(kind, hertz)));
        }
    }

    /** Any failure but that of the connection fails the test. */
    private boolean attempt(Runnable operation) {
        long start = System.nanoTime();
        try {
            operation.run();
            return true;
        } catch (ConnectionException told) {
            failures.incrementAndGet();
            return false;
        } finally {
            longestCall.accumulate(System.nanoTime() - start);
            assertThat(Duration.ofNanos(longestCall.get())).isLessThan(HANG);
        }
    }

    private void operate(int kind, long hertz) {
        if (kind < 5 && waveform != null) {
            assertThat(connection
                            .as(WaveformPlayer.class)
                            .play(waveform, PlayOptions.DEFAULT.withVerify(true))
                            .output()
                            .rf())
                    .isFalse();
        } else if (kind < 30) {
            try {
                fail("RF went on: "
                        + driver.apply(Settings.NONE.withPower(dbm(5)).withRf(true)));
            } catch (BadInputException refused) {
                assertThat(refused).hasMessageContaining("0 dBm");
            }
        } else if (kind < 100) {
            assertThat(driver.apply(Settings.NONE.withFrequency(hz((double) hertz)))
                            .frequency())
                    .isEqualTo(hz((double) hertz));
        } else if (kind < 300) {
            mostTriggers++;
            connection.write("*TRG");
            leastTriggers++;
        } else if (kind < 500) {
            countTriggers();
        } else {
            Response reply = (kind < 700 ? connection : connection.withoutErrorChecks())
                    .query(":FREQ " + hertz + ";:FREQ?;:OUTP?");
            assertThat(reply.answers()).map(answer -> answer.first().asLong()).containsExactly(hertz, 0L);
        }
    }

    private void countTriggers() {
        long counted = connection.query(":SIM:TRIG?").first().asLong();
        assertThat(counted).as("none is lost, and none runs twice").isBetween(leastTriggers, mostTriggers);
        leastTriggers = counted;
        mostTriggers = counted;
    }
}
