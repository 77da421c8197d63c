package io.sigdock.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Edge;
import io.sigdock.api.status.Group;
import io.sigdock.api.status.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class EdgeTrackerTest {
    private static final Condition BIT = Condition.UNLEVELED;

    /** A condition changes at random moments, also between the three reads, but never twice before it has been reported. */
    @Test
    void everyEdgeIsReportedOnceWhereverItFalls() {
        Random random = new Random(18);
        EdgeTracker tracker = new EdgeTracker();
        tracker.edges(BIT, Edge.BOTH, false, false);
        List<Edge> made = new ArrayList<>();
        List<Edge> heard = new ArrayList<>();
        boolean state = false;
        boolean latch = false;
        while (heard.size() < 5000) {
            int moment = made.size() == heard.size() ? random.nextInt(4) : -1;
            boolean[] read = new boolean[3];
            for (int step = 0; step < 3; step++) {
                if (step == moment) {
                    state = !state;
                    latch = true;
                    made.add(state ? Edge.RISING : Edge.FALLING);
                }
                read[step] = step == 1 ? latch : state;
                latch &= step != 1;
            }
            tracker.latch(Set.of(BIT), Map.of(new StatusRegister(Group.POWER, Part.EVENT), read[1] ? 2 : 0));
            heard.addAll(tracker.edges(BIT, Edge.BOTH, read[0], read[2]));
        }
        assertThat(heard).isEqualTo(made);
    }

    @Test
    void aPulseBetweenTwoReadsIsBothEdges() {
        EdgeTracker tracker = new EdgeTracker();
        tracker.edges(BIT, Edge.BOTH, false, false);
        tracker.latch(Set.of(BIT), Map.of(new StatusRegister(Group.POWER, Part.EVENT), 2));
        assertThat(tracker.edges(BIT, Edge.BOTH, false, false)).containsExactly(Edge.RISING, Edge.FALLING);
    }
}
