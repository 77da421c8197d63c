package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrologixIT extends TransportBench {
    private String adapter;

    PrologixIT() {
        super("prologix", BusOperation.REMOTE);
    }

    @Override
    String setUp() throws Exception {
        adapter = "PRLGX-TCPIP::127.0.0.1::"
                + keep(Peers.python(
                                "fake_prologix.py",
                                "Prologix GPIB-ETHERNET Controller version 01.06.06.00",
                                folder.resolve("calls.log"),
                                "tcp",
                                socketPort(),
                                secondPort()))
                        .awaitReady()
                        .get(0);
        return adapter + "::19::INSTR";
    }

    private String secondPort() {
        return far.service(Simulator.class)
                .serve("N5181A")
                .addresses()
                .get(0)
                .fields()
                .get(1);
    }

    @Override
    boolean hasServiceRequests() {
        return false;
    }

    @Override
    void assertFelt(Set<BusOperation> operations) throws IOException {
        assertLogged(operations);
        assertThat(calls()).containsSubsequence("savecfg 0", "mode 1");
    }

    @Test
    void anEmptyAddressIsNamed() throws IOException {
        Outcome.of(dock, "idn", adapter + "::7,3::INSTR").failed(3, "nothing answers at GPIB address 7");
        assertThat(calls()).contains("addr 7 99");
        Outcome.of(dock, "idn", adapter + "::INTFC").failed(2, "PRLGX-TCPIP::HOST::19::INSTR", "write " + target);
    }

    @Test
    void instrumentsShareAnAr488OnASerialPortThroughSwapsOfBothBundles(@TempDir Path deploy) throws Exception {
        List<Path> ends = cable("ar488");
        ScriptedGenerator slow = keep(new ScriptedGenerator());
        slow.state.put("*STB", "0");
        slow.on("*OPC?", client -> {
            Thread.sleep(1500);
            return "1";
        });
        Path log = folder.resolve("ar488.log");
        keep(Peers.python(
                        "fake_prologix.py",
                        "AR488 GPIB controller, ver. 0.51.29",
                        log,
                        ends.get(1),
                        socketPort(),
                        secondPort(),
                        slow.peer.port()))
                .awaitReady();
        List<String> swaps = new CopyOnWriteArrayList<>();
        try (Sigdock all = Sigdock.builder().deploy(deploy).listener(swaps::add).start()) {
            String start = "PRLGX-ASRL::" + ends.get(0) + "::";
            Outcome.of(all, "play", start + "19::INSTR", allByteValues(), "--rate", "1MHz", "--verify")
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
