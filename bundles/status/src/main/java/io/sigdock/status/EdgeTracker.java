package io.sigdock.status;

import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Edge;
import io.sigdock.api.status.Group;
import io.sigdock.api.status.Part;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Works out which edges caused a latched event, since one event bit latches both edges. */
final class EdgeTracker {
    private final Map<Condition, Boolean> states = new EnumMap<>(Condition.class);
    private final Set<Condition> latched = EnumSet.noneOf(Condition.class);

    /** Keeps the events of any read that clears the register, until {@link #edges} is called. */
    void latch(Collection<Condition> conditions, Map<StatusRegister, Integer> values) {
        conditions.stream()
                .filter(condition -> StatusRegister.isSet(values, Part.EVENT, condition))
                .forEach(latched::add);
    }

    boolean hasLatched() {
        return !latched.isEmpty();
    }

    void keepOnly(Set<Condition> conditions) {
        states.keySet().retainAll(conditions);
        latched.retainAll(conditions);
    }

    /**
     * The edges since the last call, in order.
     *
     * @param filter the edges that the instrument latches
     * @param before the condition just before its event register was read
     * @param after the same just after
     */
    List<Edge> edges(Condition condition, Edge filter, boolean before, boolean after) {
        if (condition.group() == Group.STANDARD_EVENT) {
            return latched.remove(condition) ? List.of(Edge.RISING) : List.of();
        }
        if (before != after) {
            // This edge may or may not be among the events just read. The next read is sure to include it.
            return List.of();
        }
        boolean event = latched.remove(condition);
        Boolean last = states.put(condition, after);
        Edge arrived = after ? Edge.RISING : Edge.FALLING;
        // A change without an event means that the event was lost, to a broken link or to another client.
        boolean changed = last != null && last != after;
        if (filter != Edge.BOTH) {
            return event || (changed && arrived == filter) ? List.of(filter) : List.of();
        }
        return changed ? List.of(arrived) : event ? List.of(after ? Edge.FALLING : Edge.RISING, arrived) : List.of();
    }
}
