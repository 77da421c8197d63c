package io.sigdock;

import static io.sigdock.api.quantity.Frequency.ghz;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.Progress;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.StatusMonitor;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.api.sweep.Sweeper;
import io.sigdock.api.sweep.Trigger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepIT extends SimulatedBench {
    private static final String MXG = "SIM::N5182A";

    private Path list(int points, int peakAt) throws IOException {
        return Files.writeString(
                folder.resolve("list.csv"),
                "Frequency (MHz),Power (dBm)\n"
                        + IntStream.rangeClosed(1, points)
                                .mapToObj(n -> (1000 + n) + "," + (n == peakAt ? "5" : "-30.5"))
                                .collect(Collectors.joining("\n")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"N5182A", "E4438C", "E8257D"})
    void theLongestListLoadsInThreeRoundTripsAfterIdentification(String model) throws IOException {
        String target = served(model, "socket");
        traced("sweep", target, "--list " + list(1601, 0) + " --rf on").succeeded();
        // A simulator on the network takes two to identify, because all have one serial number.
        assertThat(trace('<')).hasSize(2 + 3);
        assertThat(ask(target, ":LIST:FREQ:POIN?;:LIST:POW:POIN?;:OUTP?;:STAT:OPER:COND?"))
                .isEqualTo("+1601;+1601;1;+8");
        assertThat(ask(target, ":LIST:FREQ?")).endsWith(",+2.60100000000E+009");
    }

    @Test
    void aListThatCannotBeSweptChangesNothing() throws IOException {
        limit(MXG, "0 dBm");
        traced("sweep", MXG, "--list " + list(1602, 0)).failed(2, "1,602 points", "takes 1,601");
        assertOnlyAsked();
        traced("sweep", MXG, "--list " + list(900, 777)).failed(2, "Point 777", "maxPower");
        assertOnlyAsked();
        for (String options : List.of(
                "--start-power -9 --stop-power 1",
                "--start 1GHz --stop 7GHz",
                "--start 1GHz --stop 2GHz --dwell 1us",
                "--start 1GHz --stop 2GHz --freq 1GHz",
                "--start 1GHz --stop 2GHz --continuous --wait")) {
            traced("sweep", MXG, options + " --points 3").failed(2, "sigdock: ");
            assertOnlyAsked();
        }
        ask(MXG, "POW 5");
        traced("sweep", MXG, "--start 1GHz --stop 2GHz --points 3 --rf on").failed(2, "RF may not go on");
        assertOnlyAsked();
    }

    @Test
    void rfIsOffWhileASweepIsReplaced() throws IOException {
        sigdock("sweep", MXG, split("--start-power -9 --stop-power 1 --points 3 --freq 1GHz --continuous --rf on"))
                .succeeded();
        traced("sweep", MXG, "--list " + Checkout.ROOT.resolve("examples/sweep-list.csv") + " --direction down --wait")
                .succeeded();
        assertThat(trace('>'))
                .anyMatch(message -> message.startsWith(":OUTP OFF;:INIT:CONT OFF;:ABOR;:LIST:FREQ 868100000,"))
                .contains(":OUTP ON;:INIT");
        assertThat(ask(MXG, ":SWE:CPO?;:STAT:OPER:COND?;:STAT:OPER:NTR?;*SRE?")).isEqualTo("+1;+0;+0;+0");
        sigdock("set", MXG, "--freq", "1GHz", "--power", "-20").succeeded();
        assertThat(ask(MXG, ":FREQ:MODE?;:POW:MODE?")).isEqualTo("CW;FIX");
    }

    @ParameterizedTest
    @CsvSource({"vxi11, a service request", "socket, polling"})
    void theGuidesServiceRequestExampleHearsTheEndOfTheSweep(String scheme, String how) throws Exception {
        Outcome example = Child.java("examples/guide/EndOfSweep.java", served("N5182A", scheme))
                .finish();
        assertThat(example.lines()).containsExactly("The sweep ended, as " + how + " showed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"socket", "vxi11"})
    void waitingLeavesTheConnectionToOthers(String scheme) throws Exception {
        Sweeper sweeper = dock.open(served("N5182A", scheme), Sweeper.class);
        Connection connection = sweeper.connection();
        Sweep triggered =
                Sweep.steps(ghz(1), ghz(2), 3).withTrigger(Trigger.BUS).withPointTrigger(Trigger.BUS);
        List<Long> progress = new CopyOnWriteArrayList<>();
        CompletableFuture<?> swept = CompletableFuture.runAsync(
                () -> sweeper.run(triggered, (step, done, total) -> progress.add(done)),
                work -> new Thread(work).start());
        StatusMonitor status = sweeper.as(StatusMonitor.class);
        Await.until("it is armed", () -> status.conditions().contains(Condition.WAITING_FOR_TRIGGER));
        assertThatThrownBy(() -> status.awaitOperationComplete(Duration.ofMillis(100)))
                .hasMessageContaining("still busy");
        CompletableFuture<?> complete = CompletableFuture.runAsync(
                () -> status.awaitOperationComplete(Duration.ofSeconds(30)), work -> new Thread(work).start());
        for (int triggers = 0; triggers < 4; triggers++) {
            Await.until("it waits for a trigger", () -> status.conditions().contains(Condition.WAITING_FOR_TRIGGER));
            assertThat(List.of(swept, complete)).noneMatch(Future::isDone);
            connection.write("*TRG");
        }
        CompletableFuture.allOf(swept, complete).get();
        assertThat(progress).isSorted().endsWith(3L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"socket", "vxi11", "hislip"})
    void theSimulatorHoldsOpcUntilTheSweepEnds(String scheme) {
        Sweeper sweeper = dock.open(served("N5182A", scheme), Sweeper.class);
        sweeper.start(Sweep.steps(ghz(1), ghz(2), 100));
        assertThat(sweeper.connection().query("*OPC?;:STAT:OPER:COND?").text()).isEqualTo("1;+0");
    }

    @Test
    void aSweepThatNeverEndsIsStoppedAfterTwiceItsTime() throws Exception {
        String target = served("N5182A", "socket");
        // Someone makes it wait for a trigger that never comes.
        Sweeper sweeper = dock.open(target, Sweeper.class);
        Progress jam = (step, done, total) -> {
            if (done == 0) {
                sweeper.connection().write(":LIST:TRIG:SOUR EXT");
            }
        };
        assertThatThrownBy(() -> sweeper.run(Sweep.steps(ghz(1), ghz(2), 2).withDwell(Duration.ofMillis(235)), jam))
                .hasMessageContaining("did not end within 3 s");
        assertThat(ask(target, ":STAT:OPER:COND?")).isEqualTo("+0");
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
