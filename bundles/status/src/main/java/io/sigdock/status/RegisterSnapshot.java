package io.sigdock.status;

import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Group;
import io.sigdock.api.status.Part;
import io.sigdock.api.status.Snapshot;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** What one read brought. */
record RegisterSnapshot(Set<Condition> known, Map<StatusRegister, Integer> values) implements Snapshot {
    @Override
    public List<Group> groups() {
        return StatusRegister.groupsOf(known);
    }

    @Override
    public OptionalInt value(Group group, Part part) {
        Integer value = values.get(new StatusRegister(group, part));
        return value == null ? OptionalInt.empty() : OptionalInt.of(value);
    }

    @Override
    public Set<Condition> set(Part part) {
        return known.stream()
                .filter(condition -> StatusRegister.isSet(values, part, condition))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Condition.class)));
    }
}
