package io.sigdock.status;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Subscription;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Edge;
import io.sigdock.api.status.Group;
import io.sigdock.api.status.Part;
import io.sigdock.api.status.Snapshot;
import io.sigdock.api.status.StatusEvent;
import io.sigdock.api.status.StatusMonitor;
import io.sigdock.fixture.FixtureTestBase;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The API of {@link StatusMonitor}, on a simulated N5182A. */
class StatusMonitorTest extends FixtureTestBase {
    private static final String MXG = "SIM::N5182A";

    private StatusMonitor status;

    @BeforeEach
    void open() {
        status = dock.open(MXG, StatusMonitor.class);
    }

    @Test
    void aConditionEndsWithItsFaultButItsEventStaysUntilItIsRead() {
        ask(MXG, ":SIM:FAULT UNLEVELED,ON");
        assertThat(status.conditions()).contains(Condition.UNLEVELED);
        ask(MXG, ":SIM:FAULT UNLEVELED,OFF");
        assertThat(status.conditions()).doesNotContain(Condition.UNLEVELED);
        assertThat(status.read(Set.of(Part.EVENT)).set(Part.EVENT)).contains(Condition.UNLEVELED);
        assertThat(status.read(Set.of(Part.EVENT)).set(Part.EVENT)).doesNotContain(Condition.UNLEVELED);
    }

    @Test
    void aSnapshotHasOnlyTheGroupsOfTheModelAndThePartsThatWereAskedFor() {
        Snapshot snapshot = status.read(Set.of(Part.CONDITION));
        assertThat(snapshot.groups())
                .containsSubsequence(Group.QUESTIONABLE, Group.POWER)
                .doesNotContain(Group.BERT);
        assertThat(snapshot.value(Group.POWER, Part.CONDITION)).hasValue(0);
        assertThat(snapshot.value(Group.POWER, Part.ENABLE)).isEmpty();
    }

    @Test
    void aPresetUndoesAWrittenFilter() {
        String before = ask(MXG, ":STAT:QUES:POW:PTR?");
        status.write(Group.POWER, Part.RISING, Set.of(Condition.UNLEVELED), Set.of());
        assertThat(ask(MXG, ":STAT:QUES:POW:PTR?")).isEqualTo("+2").isNotEqualTo(before);
        status.preset();
        assertThat(ask(MXG, ":STAT:QUES:POW:PTR?")).isEqualTo(before);
    }

    @Test
    void aMaskThatCannotBeWrittenIsRefused() {
        assertRefused(() -> status.write(Group.POWER, Part.CONDITION, Set.of(), Set.of()), "that can be written");
        assertRefused(() -> status.write(Group.BERT, Part.ENABLE, Set.of(), Set.of()), "no status group BERT");
        assertRefused(
                () -> status.write(Group.FREQUENCY, Part.ENABLE, Set.of(Condition.UNLEVELED), Set.of()),
                "Only the conditions and the children");
    }

    @Test
    void aSubscriptionThatCouldNeverFireIsRefused() {
        assertRefused(() -> status.subscribe(Set.of(), Edge.RISING, event -> {}), "needs a condition");
        assertRefused(
                () -> status.subscribe(Condition.OPERATION_COMPLETE, Edge.FALLING, event -> {}), "does not latch");
    }

    @Test
    void aSubscriberGetsOnlyItsOwnConditionAndEdge() throws InterruptedException {
        BlockingQueue<StatusEvent> events = new LinkedBlockingQueue<>();
        status.subscribe(Condition.UNLEVELED, Edge.FALLING, events::add);
        ask(MXG, ":SIM:FAULT UNLOCKED,ON;:SIM:FAULT UNLOCKED,OFF;:SIM:FAULT UNLEVELED,ON");
        ask(MXG, ":SIM:FAULT UNLEVELED,OFF");
        assertThat(events.poll(20, TimeUnit.SECONDS))
                .extracting(StatusEvent::condition, StatusEvent::edge)
                .containsExactly(Condition.UNLEVELED, Edge.FALLING);
    }

    @Test
    void masksStaySetUntilTheLastSubscriptionIsClosed() {
        Subscription first = status.subscribe(Condition.UNLEVELED, Edge.RISING, event -> {});
        Subscription second = status.subscribe(Condition.UNLEVELED, Edge.RISING, event -> {});
        first.close();
        assertThat(ask(MXG, "*SRE?")).isEqualTo("+8");
        second.close();
        assertThat(ask(MXG, "*SRE?")).isEqualTo("+0");
    }

    @Test
    void waitingOnAnIdleGeneratorReturnsAndRestoresTheMasks() {
        status.awaitOperationComplete(Duration.ofSeconds(20));
        assertThat(ask(MXG, "*ESE?;*SRE?")).isEqualTo("+0;+0");
    }

    private static void assertRefused(Runnable call, String complaint) {
        assertThatThrownBy(call::run).isInstanceOf(BadInputException.class).hasMessageContaining(complaint);
    }
}
