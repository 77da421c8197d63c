package io.sigdock.lxi;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.simulator.Simulator;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.LxiSweepAssertions;
import io.sigdock.fixture.Outcome;
import io.sigdock.fixture.Web;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** LXI events on loopback, against plain sockets and the simulated MXG and analyzer. */
class LxiCommandsTest extends FixtureTestBase {
    private static final String MXG = "SIM::N5182A";
    private static final String MXA = "SIM::N9020A";
    private static final InetAddress HERE = InetAddress.getLoopbackAddress();

    private Outcome sweep(String options) {
        return sigdock("lxi", "sweep", MXG, MXA, split("--start 1GHz --stop 2GHz --points 101 " + options));
    }

    @Tag("slow")
    @Test
    void aSynchronisedSweepTakesEveryStepInOrderAndCanBeRunAgain() {
        LxiSweepAssertions.assertInOrder(sweep("--json").json());
        LxiSweepAssertions.assertInOrder(sweep("--json --rf on").json());
        assertThat(ask(MXG, ":OUTP?;:STAT:OPER:COND?;:LXI:EVEN:OUTP:LAN:ENAB? \"LAN0\""))
                .isEqualTo("1;+0;0");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({MXG + ", the generator is silent", MXA + ", the analyzer is silent"})
    void oneDroppedPacketNamesThePointAndTheSide(String side, String complaint) {
        ask(side, ":SIM:EVEN:DROP 40");
        sweep("--rf on --timeout 1s").failed(3, "stalled at point 40 of 101, 1.39 GHz", complaint, "it is at point 40");
        assertThat(ask(MXG, ":OUTP?")).isEqualTo("0");
        LxiSweepAssertions.assertInOrder(sweep("--json").json());
    }

    @Test
    void whatCannotSynchroniseIsRefusedByName() {
        sweep("--power 40").failed(2, "outside");
        ask(MXA, ":SIM:CLOC:MAST ON");
        ask(MXG, ":SIM:CLOC:MAST ON");
        sweep("").failed(2, "each is a master");
        sigdock("lxi", "setup", MXG, "--ptp-domain", 3).succeeded();
        sweep("").failed(2, "PTP domains 3 and 0");
        sigdock("lxi", "setup", "SIM::E4438C").failed(2, "E4438C has no LXI events");
        sigdock("sweep", "SIM::E4438C", split("--start 1GHz --stop 2GHz --points 2 --trigger lan"))
                .failed(2, "need an MXG");
        generator.state.put("*IDN", "Agilent Technologies, N5182A, MY1, A.01.50");
        sigdock("lxi", "setup", generator.address()).failed(2, "firmware A.01.50");
    }

    @Test
    void aSiteCorrectsACommand() throws IOException {
        Files.writeString(
                folder.resolve("lxi-commands.txt"),
                "version = 1\nevent-domain = :LXI:DOM {domain}; :LXI:APPLY\nclock? = :POW?; :OUTP?; :FREQ?\n");
        sigdock("lxi", "setup", generator.address(), "--domain", 5).succeeded();
        assertThat(generator.commands).containsExactly(":LXI:DOM 5", ":LXI:APPLY");
        Files.writeString(folder.resolve("lxi-commands.txt"), "event-domian = :X");
        sigdock("lxi", "setup", generator.address()).failed(2, "line 1", "Did you mean 'event-domain'?");
    }

    @Test
    void eventsAndAlarmsStepASweepAndShowInTheTimeline() throws Exception {
        Simulator.Server server = dock.service(Simulator.class).serve("N5182A");
        String target = server.addresses().get(0).toString();
        try (ServerSocket peer = new ServerSocket(0, 1, HERE)) {
            sigdock("sweep", target, split("--start 1GHz --stop 2GHz --points 3 --trigger lan --point-trigger alarm"))
                    .succeeded();
            sigdock(
                            "lxi",
                            "setup",
                            target,
                            split("--domain 2 --trigger-on LAN1 --send LAN5=OperationComplete --to 127.0.0.1:"
                                    + peer.getLocalPort()))
                    .succeeded();
            sigdock("lxi", "send", "LAN1", "--to", server.events().orElseThrow(), "--domain", 1)
                    .succeeded();
            sigdock(
                            "lxi",
                            "send",
                            "LAN1",
                            "--to",
                            server.events().orElseThrow(),
                            split("--domain 2 --tcp --at +100ms --ahead"))
                    .succeeded();
            sigdock("lxi", "setup", target, split("--alarm +500ms --period 20ms --count 3"))
                    .succeeded();
            try (Socket sender = peer.accept()) {
                assertThat(HexFormat.of().formatHex(sender.getInputStream().readNBytes(40)))
                        .matches("4c5849024c414e350{24}00000001.{16}0{8}00040000");
            }
        }
        List<String> lines = sigdock("lxi", "timeline", target, "--csv").lines();
        assertThat(lines.stream()
                        .map(line -> line.split(","))
                        .filter(cells -> !cells[2].equals("Instrument"))
                        .map(cells -> cells[2] + " " + cells[3]))
                .containsExactly(
                        "Kind Event",
                        "LAN Input LAN1",
                        "Alarm ALARM0",
                        "Alarm ALARM0",
                        "Alarm ALARM0",
                        "LAN Output LAN5");
        sigdock("lxi", "setup", target, "--alarm", "2020-01-01T00:00:00Z").failed(2, "has passed");
    }

    @Test
    void sendWaitsForItsTimeAndStampsItInTai() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, HERE)) {
            Instant due = Instant.now().plusMillis(1500);
            sigdock("lxi", "send", "LAN0", "--to", "127.0.0.1:" + socket.getLocalPort(), "--at", due)
                    .succeeded();
            assertThat(Instant.now()).isAfter(due.minusMillis(2));
            DatagramPacket packet = new DatagramPacket(new byte[99], 99);
            socket.receive(packet);
            assertThat(ByteBuffer.wrap(packet.getData()).getLong(24))
                    .isEqualTo((due.getEpochSecond() + 37) << 32 | due.getNano());
        }
    }

    @Test
    void anEventMayHave65507BytesAndNoMore() throws IOException {
        // The header and the field's own bytes take 43.
        String data = "utf8=" + "a".repeat(65_507 - 43);
        sigdock("lxi", "send", "LAN0", "--to", "127.0.0.1:" + Web.freePort(), "--data", data)
                .succeeded();
        sigdock("lxi", "send", "LAN0", "--to", "127.0.0.1:" + Web.freePort(), "--data", data + "a")
                .failed(2, "65,507");
    }
}
