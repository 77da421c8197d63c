package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.scpi.Connection;
import io.sigdock.fixture.Await;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Outcome;
import io.sigdock.fixture.TransportEndpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;

/** Runs a transport in Felix as the only one of its profile, and swaps its jar under an open connection. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class TransportSwapBench {
    final List<String> notes = new CopyOnWriteArrayList<>();
    Path folder;
    Sigdock far;
    Sigdock dock;
    String target;
    String bundle;
    private TransportEndpoint endpoint;

    @Parameter
    String kind;

    @BeforeParameterizedClassInvocation(injectArguments = false)
    void start(@TempDir Path temporary) throws Exception {
        folder = temporary;
        bundle = "transport-" + kind;
        far = Sigdock.start();
        endpoint = new TransportEndpoint(folder, far);
        target = endpoint.setUp(kind);
        Files.writeString(
                Files.createDirectory(folder.resolve("profiles")).resolve("one.txt"),
                bundle + "\ngenerator\nfamily-mxg\nwaveform\nfiles\ncli\n");
        dock = endpoint.keep(Sigdock.builder()
                .config(folder)
                .profile("one")
                .deploy(Files.createDirectory(folder.resolve("deploy")))
                .listener(notes::add)
                .start());
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    void stop() throws Exception {
        try (Sigdock simulating = far) {
            endpoint.close();
        }
    }

    private boolean hasServiceRequests() {
        return !Set.of("telnet", "serial", "prologix").contains(kind);
    }

    @Test
    void theEverydayCommandsWork() throws IOException {
        assertThat(Outcome.of(dock, "idn", target).succeeded().out()).contains("N5182A");
        Outcome.of(dock, "set", target, Bench.split("--freq 1.25GHz --power -33 --rf on"))
                .succeeded();
        Outcome played = Outcome.of(dock, "play", target, endpoint.allByteValues(), "--rate", "1MHz", "--verify");
        if (bundle.equals("transport-telnet")) {
            played.failed(2, "cannot carry binary blocks", "HOST:5025");
        } else {
            assertThat(played.succeeded().out()).contains("read back and identical");
        }
        assertThat(Outcome.of(dock, "get", target).lines())
                .contains("Frequency     1.25 GHz", "Level         -33 dBm", "RF            on");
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
}
