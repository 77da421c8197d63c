package io.sigdock;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.Address;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.simulator.Simulator;
import io.sigdock.api.spi.Link;
import io.sigdock.api.spi.Transport;
import io.sigdock.testkit.TransportContract;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** What every transport must do, through real bundles, with a simulated generator at its far end. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class TransportBench extends TransportContract {
    final Deque<AutoCloseable> toClose = new ArrayDeque<>();
    final List<String> notes = new CopyOnWriteArrayList<>();
    Path folder;
    Sigdock far;
    Simulator.Server simulator;
    Sigdock dock;
    String target;

    private final String bundle;
    private final Set<BusOperation> lacks;

    TransportBench(String name, BusOperation... lacks) {
        this.bundle = "transport-" + name;
        this.lacks = Set.of(lacks);
    }

    /** Puts the far end up, and returns its address. */
    abstract String setUp() throws Exception;

    /** Checks that the far end has felt these. */
    void assertFelt(Set<BusOperation> operations) throws IOException {
        try (Connection side = far.connect(simulator.addresses().get(0).toString())) {
            assertThat(side.query(":SIM:TRIG?").first().asLong() > 0)
                    .isEqualTo(operations.contains(BusOperation.TRIGGER));
            assertThat(side.query(":SIM:CONT?").text())
                    .isEqualTo(operations.contains(BusOperation.LOCKOUT) ? "LOCKOUT" : "LOCAL");
        }
    }

    boolean hasServiceRequests() {
        return !lacks.contains(BusOperation.POLL);
    }

    <T extends AutoCloseable> T keep(T part) {
        toClose.push(part);
        return part;
    }

    String socketPort() {
        return simulator.addresses().get(0).fields().get(1);
    }

    @BeforeAll
    void start(@TempDir Path temporary) throws Exception {
        folder = temporary;
        far = keep(Sigdock.start());
        simulator = far.service(Simulator.class).serve("N5182A");
        target = setUp();
        Files.writeString(
                Files.createDirectory(folder.resolve("profiles")).resolve("one.txt"),
                bundle + "\ngenerator\nfamily-mxg\nwaveform\nfiles\ncli\n");
        dock = keep(Sigdock.builder()
                .config(folder)
                .profile("one")
                .deploy(Files.createDirectory(folder.resolve("deploy")))
                .listener(notes::add)
                .start());
    }

    @AfterAll
    void stop() throws Exception {
        while (!toClose.isEmpty()) {
            toClose.pop().close();
        }
    }

    @Override
    protected Link open() throws IOException {
        return dock.service(Transport.class).open(Address.parse(target), Map.of(), Duration.ofSeconds(5));
    }

    Path allByteValues() throws IOException {
        byte[] data = new byte[600_000];
        IntStream.range(0, data.length).forEach(n -> data[n] = (byte) (n + n / 1024));
        return Files.write(folder.resolve("bytes.bin"), data);
    }

    @Test
    void theEverydayCommandsWork() throws IOException {
        assertThat(Outcome.of(dock, "idn", target).succeeded().out()).contains("N5182A");
        Outcome.of(dock, "set", target, Bench.split("--freq 1.25GHz --power -33 --rf on"))
                .succeeded();
        Outcome played = Outcome.of(dock, "play", target, allByteValues(), "--rate", "1MHz", "--verify");
        if (bundle.equals("transport-telnet")) {
            played.failed(2, "cannot carry binary blocks", "HOST:5025");
        } else {
            assertThat(played.succeeded().out()).contains("read back and identical");
        }
        assertThat(Outcome.of(dock, "get", target).lines())
                .contains("Frequency     1.25 GHz", "Level         -33 dBm", "RF            on");
    }

    @Test
    void aRejectedQueryIsExplainedAndTheNextIsAnswered() {
        try (Connection connection = dock.connect(target)) {
            assertThatThrownBy(
                            () -> connection.withTimeout(Duration.ofSeconds(1)).query(":BOGUS?"))
                    .isInstanceOf(InstrumentException.class)
                    .hasMessageContaining("-113");
            assertThat(connection.query("*OPC?").text()).isEqualTo("1");
        }
    }

    @Test
    void aSwapUnderAnOpenConnectionLosesNothing() throws Exception {
        Path jar = folder.resolve("deploy/new.jar");
        try (Connection connection = dock.connect(target)) {
            Connection unchecked = connection.withoutErrorChecks();
            long before = connection.query(":SIM:TRIG?").first().asLong();
            AtomicLong sent = new AtomicLong(before);
            for (String note : List.of("replaced " + bundle, "is back")) {
                notes.clear();
                if (!Files.deleteIfExists(jar)) {
                    Files.copy(Checkout.bundle(bundle), jar);
                }
                Await.until("the swap is over", () -> {
                    assertThat(connection.query(":SIM:TRIG?").first().asLong()).isEqualTo(sent.getAndIncrement());
                    unchecked.write("*TRG");
                    return !notes.isEmpty();
                });
                assertThat(notes.get(0)).contains(note);
            }
            assertThat(connection.query(":SIM:TRIG?").first().asLong()).isEqualTo(sent.get());
        }
    }

    @Test
    void busOperationsWorkOrNameATransportThatCan() throws IOException {
        Set<BusOperation> done = EnumSet.noneOf(BusOperation.class);
        for (String name : List.of("abort", "clear", "trigger", "poll", "local", "remote", "lockout")) {
            BusOperation operation = BusOperation.valueOf(name.toUpperCase(Locale.ROOT));
            Outcome outcome = Outcome.of(dock, "bus", target, name);
            if (lacks.contains(operation)) {
                outcome.failed(2, "Use VXI-11");
            } else {
                assertThat(outcome.succeeded().out()).matches(operation == BusOperation.POLL ? "\\d+\\R" : "");
                done.add(operation);
            }
        }
        if (!done.isEmpty()) {
            assertFelt(done);
        }
    }

    @Test
    void aServiceRequestWakesItsListenerAlsoAfterASwap() throws Exception {
        Semaphore woken = new Semaphore(0);
        try (Connection connection = dock.connect(target)) {
            connection.write("*CLS;*ESE 1;*SRE 32");
            assertThat(connection.bus().onServiceRequest(woken::release).isPresent())
                    .isEqualTo(hasServiceRequests());
            for (int round = 0; round < 2 && hasServiceRequests(); round++) {
                notes.clear();
                if (!Files.deleteIfExists(folder.resolve("deploy/new.jar"))) {
                    Files.copy(Checkout.bundle(bundle), folder.resolve("deploy/new.jar"));
                }
                Await.until("the swap is over", () -> !notes.isEmpty());
                connection.write("*CLS");
                woken.drainPermits();
                connection.write("*OPC");
                assertThat(woken.tryAcquire(20, TimeUnit.SECONDS)).isTrue();
                assertThat(connection.bus().serialPoll() & 0x60).isEqualTo(0x60);
            }
            connection.write("*CLS;*ESE 0;*SRE 0");
        }
    }

    /** Builds a fake driver in front of the simulator, and names it as the library of its kind. */
    void useFakeLibrary(String kind) throws Exception {
        Peers.require(
                "gcc and libc6-dev, on Linux", "sh", "-c", "command -v gcc && test -f /usr/include/linux/usb/tmc.h");
        Path library = folder.resolve("libfake-" + kind + ".so");
        Child.start(
                        "gcc",
                        "-shared",
                        "-fPIC",
                        "-DPORT=" + socketPort(),
                        "-DLOG=\"" + folder.resolve("calls.log") + "\"",
                        "-o",
                        library,
                        Checkout.ROOT.resolve("launcher/src/test/c/fake_" + kind + ".c"))
                .finish()
                .succeeded();
        System.setProperty("sigdock." + kind + ".library", library.toString());
        keep(() -> System.clearProperty("sigdock." + kind + ".library"));
    }

    String calls() throws IOException {
        return Files.readString(folder.resolve("calls.log"));
    }

    void assertLogged(Set<BusOperation> operations) throws IOException {
        assertThat(calls())
                .contains(operations.stream()
                        .filter(each -> each != BusOperation.POLL)
                        .map(each -> "\n" + each.name().toLowerCase(Locale.ROOT) + " ")
                        .toList());
    }

    /** Returns the two ends of a null-modem cable. */
    List<Path> cable(String name) throws Exception {
        Peers.require("socat", "socat", "-V");
        List<Path> ends = List.of(folder.resolve(name + "-near"), folder.resolve(name + "-far"));
        keep(Child.start(
                "socat", ends.stream().map(end -> "pty,raw,echo=0,link=" + end).toArray()));
        Await.until("socat has made its terminals", () -> ends.stream().allMatch(Files::exists));
        return ends;
    }

    @Test
    void aCallMayWaitLongerThanTheTimeoutThatTheLinkWasOpenedWith() throws IOException {
        Duration opened = Duration.ofMillis(800);
        Duration slow = Duration.ofMinutes(1);
        try (Link link = dock.service(Transport.class).open(Address.parse(target), Map.of(), opened)) {
            long start = System.nanoTime();
            // A sweep of 1.2 s, which is also beyond the 1 s that GPIB would round up to.
            ByteBuffer message = ISO_8859_1.encode("*RST;:LIST:TYPE STEP;:SWE:POIN 2;:SWE:DWEL 0.6;:INIT:CONT OFF;"
                    + ":FREQ:MODE LIST;:INIT;*OPC?;*RST\n");
            while (message.hasRemaining()) {
                link.send(message, true, slow);
            }
            ByteBuffer reply = ByteBuffer.allocate(16);
            while (reply.position() < 2) {
                link.receive(reply, slow);
            }
            assertThat(ISO_8859_1.decode(reply.flip()).toString()).isEqualTo("1\n");
            assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(opened);
        }
    }
}
