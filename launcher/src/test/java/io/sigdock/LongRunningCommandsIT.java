package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.fixture.Await;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.Outcome;
import io.sigdock.fixture.Peers;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;

/** Commands that run until they are stopped, or on a terminal, each in its own process. */
class LongRunningCommandsIT extends Bench {
    private static final InetAddress HERE = InetAddress.getLoopbackAddress();

    @Test
    void theSimulatorStartsUsedAndSlow() throws Exception {
        try (Child simulator = Child.sigdock("sim", "N5182A", "--used", "--slow", "--free-ports")) {
            String target = simulator.awaitReady().get(0);
            assertThat(sigdock("set", target, "--power", "-20").succeeded().err())
                    .contains("AM", "pulse", "noise", "polarity", "baseband", "frequency offset", "level offset");
            assertThat(Double.parseDouble(ask(target, ":SIM:SLOW?"))).isEqualTo(1);
        }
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
    void onATerminalItCompletesRemembersAndShowsErrors() throws Exception {
        Path history = folder.resolve("history");
        Outcome session = Peers.python(
                        "type_at.py",
                        "N5182A> ",
                        ":RAD:AR\t",
                        "B:",
                        "rsc\t",
                        "aling",
                        "?\r",
                        "+7.0",
                        "BOGUS\r",
                        "-113",
                        "\u001bOA\u001bOA\r",
                        "+7.0",
                        "exit\r",
                        "exit",
                        "",
                        "--",
                        Child.script(Checkout.HOME),
                        "shell",
                        "SIM::N5182A",
                        "--history",
                        history)
                .finish();
        assertThat(session.succeeded().out()).doesNotContain("WARNING");
        assertThat(Files.readString(history)).contains(":RAD:ARB:RSCaling?", "BOGUS");
    }

    @Test
    void watchingPrintsTimedEvents() throws Exception {
        String target = served("E8267D", "vxi11");
        try (Child watch = Child.sigdock("status", target, "--watch", "--count", "2")) {
            Await.until("it listens", () -> watch.err().contains("ready"));
            ask(target, ":SIM:FAULT REFERENCE,ON;:SIM:FAULT REFERENCE,OFF");
            assertThat(watch.finish().succeeded().out())
                    .containsPattern(
                            "\\d\\d:\\d\\d:\\d\\d\\S*Z  began  10 MHz reference unlocked: check.*\\R.*Z  ended  10 MHz");
        }
        assertThat(ask(target, "*SRE?")).isEqualTo("+0");
    }

    @Test
    void controlCStopsTheSweep() throws Exception {
        String target = served("N5182A", "socket");
        Outcome session = Peers.python(
                        "type_at.py",
                        " points/s",
                        "\u0003",
                        "was stopped",
                        "",
                        "--",
                        Child.script(Checkout.HOME),
                        "sweep",
                        target,
                        split("--start 1GHz --stop 2GHz --points 1000 --dwell 100ms --wait"))
                .finish();
        assertThat(session.out()).contains("Sweeping", "of 1,000 points").doesNotContain("finished");
        assertThat(ask(target, ":STAT:OPER:COND?")).isEqualTo("+0");
    }
}
