package io.sigdock.status;

import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Edge;
import io.sigdock.api.status.Group;
import io.sigdock.api.status.Part;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Adds the enable masks and transition filters that subscriptions need to the instrument's own. */
final class EnableMasks {
    private final Map<StatusRegister, Integer> found = new LinkedHashMap<>();
    private Map<StatusRegister, Integer> written = Map.of();

    /** Sets the bits that the edges need, and restores the bits that they no longer need. */
    void arm(Connection connection, Map<Condition, Edge> edges) {
        List<StatusRegister> unknown =
                StatusRegister.of(
                                StatusRegister.groupsOf(edges.keySet()),
                                List.of(Part.RISING, Part.FALLING, Part.ENABLE))
                        .stream()
                        .filter(register -> !found.containsKey(register))
                        .toList();
        if (!unknown.isEmpty()) {
            found.putAll(StatusRegister.read(connection, unknown));
        }
        Map<StatusRegister, Integer> wanted = new LinkedHashMap<>(found);
        edges.forEach((condition, edge) -> {
            route(wanted, condition.group(), condition.bit(), edge);
            for (Group child = condition.group();
                    child.parent().isPresent();
                    child = child.parent().get()) {
                route(wanted, child.parent().get(), child.parentBit(), Edge.RISING);
            }
        });
        written = Map.of();
        connection.run(Batch.of(wanted.entrySet().stream()
                .map(mask -> mask.getKey().command(mask.getValue()))
                .toList()));
        written = wanted;
    }

    private static void route(Map<StatusRegister, Integer> masks, Group group, int bit, Edge edge) {
        Map.of(Part.ENABLE, true, Part.RISING, edge != Edge.FALLING, Part.FALLING, edge != Edge.RISING)
                .forEach((part, on) -> masks.computeIfPresent(
                        new StatusRegister(group, part),
                        (register, mask) -> on ? mask | 1 << bit : mask & ~(1 << bit)));
    }

    /** The enable masks to read with the events. A changed mask shows a power cycle or a preset. */
    List<StatusRegister> masksToWatch() {
        return found.keySet().stream()
                .filter(register -> register.part() == Part.ENABLE)
                .toList();
    }

    boolean stillHold(Map<StatusRegister, Integer> values) {
        return masksToWatch().stream()
                .allMatch(register -> Objects.equals(written.get(register), values.get(register)));
    }

    /** Treats the current masks as the instrument's own. */
    void forget() {
        found.clear();
    }
}
