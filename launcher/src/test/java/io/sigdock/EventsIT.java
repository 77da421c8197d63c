package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.sigdock.api.simulator.Simulator;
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
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Events on loopback, against plain sockets, and the simulated MXG and analyzer. */
class EventsIT extends SimulatedBench {
    private static final String MXG = "SIM::N5182A";
    private static final String MXA = "SIM::N9020A";
    private static final InetAddress HERE = InetAddress.getLoopbackAddress();

    private Outcome sweep(String options) {
        return sigdock("lxi", "sweep", MXG, MXA, split("--start 1GHz --stop 2GHz --points 101 " + options));
    }

    static void assertInOrder(JsonObject sweep) {
        List<JsonObject> steps = sweep.getAsJsonArray("steps").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
        assertThat(steps.stream().map(step -> step.get("frequencyHz").getAsLong()))
                .isEqualTo(LongStream.rangeClosed(100, 200)
                        .mapToObj(n -> n * 10_000_000)
                        .toList());
        assertThat(steps.stream()
                        .flatMap(step -> Stream.of("settled", "measured")
                                .map(key -> step.get(key).getAsBigDecimal())))
                .hasSize(202)
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void aSynchronisedSweepTakesEveryStepInOrderAndCanBeRunAgain() {
        assertInOrder(sweep("--json").json());
        assertInOrder(sweep("--json --rf on").json());
        assertThat(ask(MXG, ":OUTP?;:STAT:OPER:COND?;:LXI:EVEN:OUTP:LAN:ENAB? \"LAN0\""))
                .isEqualTo("1;+0;0");
    }

    @ParameterizedTest
    @CsvSource({MXG + ", the generator is silent", MXA + ", the analyzer is silent"})
    void oneDroppedPacketNamesThePointAndTheSide(String side, String complaint) {
        ask(side, ":SIM:EVEN:DROP 40");
        sweep("--rf on --timeout 1s").failed(3, "stalled at point 40 of 101, 1.39 GHz", complaint, "it is at point 40");
        assertThat(ask(MXG, ":OUTP?")).isEqualTo("0");
        assertInOrder(sweep("--json").json());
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
    void theTimelineMergesWhatItHearsWithALogAndKeepsTextAsText() throws Exception {
        Queue<String> log = new ConcurrentLinkedQueue<>(
                List.of("\"odd, entry\"", "\"12/31/2001,23:59:59.5,LAN Input,=cmd(),Rise,,,,\""));
        generator.on(":LXI:EVEN:LOG:COUN?", client -> "2");
        generator.on(":LXI:EVEN:LOG:NEXT?", client -> log.poll());
        try (Child timeline = Child.sigdock(
                        "lxi", "timeline", generator.address(), split("--duration 2s --bind 127.0.0.1:0 --csv"));
                DatagramSocket socket = new DatagramSocket(0, HERE)) {
            Await.until("it listens", () -> timeline.err().contains("ready"));
            byte[] packet = HexFormat.of()
                    .parseHex("4C5849004C414E30" + "00".repeat(12) + "00000001" + "0000002700000111" + "000000000014"
                            + "0000");
            socket.send(new DatagramPacket(
                    packet,
                    packet.length,
                    HERE,
                    Integer.parseInt(timeline.err().replaceAll("(?s).*127.0.0.1:(\\d+).*", "$1"))));
            assertThat(timeline.finish().lines())
                    .containsExactly(
                            "Time (UTC),Source,Kind,Event,Edge,Detail",
                            "1970-01-01T00:00:02.000000273Z,127.0.0.1,heard,LAN0,stateless,\"domain 0, number 1\"",
                            "2001-12-31T23:59:59.500Z,N5182A MY1,LAN Input,'=cmd(),rising,",
                            ",N5182A MY1,undecoded,,,\"odd, entry\"");
        }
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
}
