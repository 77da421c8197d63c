package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.scpi.Connection;
import io.sigdock.fixture.Await;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.Outcome;
import io.sigdock.fixture.Peers;
import io.sigdock.fixture.ScriptedGenerator;
import io.sigdock.fixture.TransportEndpoint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Serial ports, used by sigdock processes and across hot swaps. */
class SerialPortIT extends Bench {
    private TransportEndpoint endpoint;

    @BeforeEach
    void serveTheSimulator() {
        endpoint = new TransportEndpoint(folder, dock);
    }

    @AfterEach
    void closeTheCables() throws Exception {
        endpoint.close();
    }

    @Test
    void theGuidesExamplesRun() throws Exception {
        String target = endpoint.setUp("serial");
        assertThat(Child.script("examples/guide/rs232.sh", target).finish().lines())
                .endsWith("Level         -5 dBm", "RF            off");
    }

    @Test
    void pyvisaDrivesTheSimulatorBehindASerialPort() throws Exception {
        List<Path> ends = endpoint.cable("served");
        try (Child sim = Child.sigdock("sim", "E4438C", "--free-ports", "--serial", ends.get(1))) {
            sim.awaitReady();
            assertThat(Peers.python("drive_simulator.py", "ASRL" + ends.get(0) + "::INSTR", "E4438C", 2000)
                            .finish()
                            .lines())
                    .containsExactly("done");
        }
    }

    @Test
    void theSerialLibraryKeepsOutOfTheSharedTemporaryFolder(@TempDir Path temporary) throws Exception {
        String target = endpoint.setUp("serial");
        Path victim = Files.writeString(
                Files.createDirectory(temporary.resolve("victim")).resolve("file"), "kept");
        Path shared = Files.createDirectory(temporary.resolve("jSerialComm"));
        Path trap = Files.createSymbolicLink(shared.resolve("trap"), victim.getParent());
        ProcessBuilder idn = new ProcessBuilder(Outcome.strings(Child.script(Checkout.HOME), "idn", target));
        idn.environment().put("SIGDOCK_JAVA_OPTIONS", "-Djava.io.tmpdir=" + temporary + " -Duser.home=" + temporary);
        new Child(idn).finish().succeeded();
        assertThat(victim).hasContent("kept");
        assertThat(shared.toFile().list()).containsExactly(trap.getFileName().toString());
        assertThat(temporary.toFile().list()).containsExactlyInAnyOrder("victim", "jSerialComm");
    }

    @Test
    void instrumentsShareAnAr488OnASerialPortThroughSwapsOfBothBundles(@TempDir Path deploy) throws Exception {
        List<Path> ends = endpoint.cable("ar488");
        ScriptedGenerator slow = endpoint.keep(new ScriptedGenerator());
        slow.state.put("*STB", "0");
        slow.on("*OPC?", client -> {
            Thread.sleep(1500);
            return "1";
        });
        Path log = folder.resolve("ar488.log");
        endpoint.keep(Peers.python(
                        "fake_prologix.py",
                        "AR488 GPIB controller, ver. 0.51.29",
                        log,
                        ends.get(1),
                        endpoint.socketPort(),
                        endpoint.secondPort(),
                        slow.peer.port()))
                .awaitReady();
        List<String> swaps = new CopyOnWriteArrayList<>();
        try (Sigdock all = Sigdock.builder().deploy(deploy).listener(swaps::add).start()) {
            String start = "PRLGX-ASRL::" + ends.get(0) + "::";
            Outcome.of(all, "play", start + "19::INSTR", endpoint.allByteValues(), "--rate", "1MHz", "--verify")
                    .succeeded();
            assertThat(Outcome.of(all, "scpi", start + "21::INSTR", "*OPC?").lines())
                    .containsExactly("1");
            List<CompletableFuture<Void>> callers = Map.of("19", "N5182A", "20", "N5181A").entrySet().stream()
                    .map(each -> CompletableFuture.runAsync(
                            () -> {
                                try (Connection connection = all.connect(start + each.getKey() + "::INSTR")) {
                                    for (int afterwards = 0; afterwards < 20; afterwards += swaps.size() / 2) {
                                        assertThat(connection.query("*IDN?").text())
                                                .contains(each.getValue());
                                    }
                                }
                            },
                            task -> new Thread(task).start()))
                    .toList();
            Await.until("both are in use", () -> Files.readString(log).contains("addr 20"));
            for (String bundle : List.of("transport-prologix", "transport-serial")) {
                int before = swaps.size();
                Files.copy(Checkout.bundle(bundle), deploy.resolve(bundle + ".jar"));
                Await.until("the swap is over", () -> swaps.size() > before);
            }
            callers.forEach(CompletableFuture::join);
        }
        assertThat(swaps).allMatch(note -> note.contains("replaced"));
        assertThat(Files.readString(log)).doesNotContain("savecfg");
    }
}
