package io.sigdock.status;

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
import io.sigdock.fixture.Await;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FixtureTestBase;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Waiting for the end of a sweep, which the status registers report. */
class SweepWaitTest extends FixtureTestBase {
    private static final String MXG = "SIM::N5182A";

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

    @Tag("slow")
    @Test
    void aSweepThatNeverEndsIsStoppedAfterTwiceItsTime() throws Exception {
        String target = served("N5182A", "socket");
        // Makes the sweep wait for a trigger that never comes.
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
}
