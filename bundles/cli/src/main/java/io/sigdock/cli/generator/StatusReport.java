package io.sigdock.cli.generator;

import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Edge;
import io.sigdock.api.status.Group;
import io.sigdock.api.status.Part;
import io.sigdock.api.status.Snapshot;
import io.sigdock.api.status.StatusEvent;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.Table;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Formats status registers, errors and events as text. */
record StatusReport(Snapshot snapshot, List<InstrumentError> errors) {
    void print(Connection connection, boolean wholeTree, Invocation invocation) {
        Set<Condition> now = snapshot.set(Part.CONDITION);
        // Our own query's reply.
        now.remove(Condition.MESSAGE_AVAILABLE);
        boolean healthy = now.stream().allMatch(condition -> condition.remedy().isEmpty());
        Report report = new Report()
                .instrument(connection)
                .field("ok", healthy)
                .rows("conditions", now.stream().map(StatusReport::json).toList())
                .rows(
                        "events",
                        snapshot.set(Part.EVENT).stream()
                                .map(StatusReport::json)
                                .toList())
                .rows("errors", errors.stream().map(StatusReport::json).toList())
                .rows("registers", snapshot.groups().stream().map(this::json).toList());
        now.stream()
                .sorted(Comparator.comparing(condition -> condition.remedy().isEmpty()))
                .forEach(condition -> report.line(condition.remedy().isEmpty() ? "Now" : "Fault", words(condition)));
        List<String> unknown =
                snapshot.groups().stream().flatMap(this::unknownBits).toList();
        unknown.forEach(path -> report.line("Now", "A bit that sigdock does not know for this model  [" + path + "]"));
        if (healthy && unknown.isEmpty()) {
            report.line("Status", "no faults");
        }
        snapshot.set(Part.EVENT).forEach(condition -> report.line("Event", words(condition)));
        errors.forEach(error -> report.line(
                "Error",
                error + " (" + name(error.category()) + " error)"
                        + error.remedy().map(" "::concat).orElse("")));
        report.print(invocation);
        if (wholeTree && !invocation.json()) {
            invocation.out().println();
            tree().print(invocation.out());
        }
    }

    private Stream<String> unknownBits(Group group) {
        Map<Integer, String> known = bits(group);
        int value = snapshot.value(group, Part.CONDITION).orElse(0);
        return IntStream.range(0, 15)
                .filter(bit -> (value >> bit & 1) != 0 && !known.containsKey(bit))
                .mapToObj(bit -> group.path() + " " + bit);
    }

    private Map<Integer, String> bits(Group group) {
        Map<Integer, String> bits = new TreeMap<>();
        snapshot.known().stream()
                .filter(condition -> condition.group() == group)
                .forEach(condition -> bits.put(condition.bit(), condition.text()));
        Stream.of(Group.values())
                .filter(child -> child.parent().equals(Optional.of(group))
                        && snapshot.groups().contains(child))
                .forEach(child -> bits.put(child.parentBit(), "Summary of " + name(child)));
        return bits;
    }

    private Table tree() {
        Table table = new Table("Register and bit", "Condition", "Event", "Enable", "Rising", "Falling");
        for (Group group : snapshot.groups()) {
            table.add(row(group.path(), group, value -> value));
            bits(group)
                    .forEach((bit, text) -> table.add(
                            row(String.format(Locale.ROOT, "  %2d %s", bit, text), group, value -> value >> bit & 1)));
        }
        return table;
    }

    private String[] row(String title, Group group, IntUnaryOperator shown) {
        return Stream.concat(
                        Stream.of(title),
                        Stream.of(Part.values())
                                .map(part -> snapshot.value(group, part))
                                .map(value ->
                                        value.isPresent() ? Integer.toString(shown.applyAsInt(value.getAsInt())) : ""))
                .toArray(String[]::new);
    }

    static void print(StatusEvent event, Invocation invocation) {
        Condition condition = event.condition();
        String time = event.time().truncatedTo(ChronoUnit.MILLIS).toString();
        if (invocation.json()) {
            json(condition)
                    .field("time", time)
                    .field("edge", name(event.edge()))
                    .field("byServiceRequest", event.byServiceRequest())
                    .print(invocation);
        } else {
            invocation
                    .out()
                    .println(time
                            + (event.edge() == Edge.RISING
                                    ? "  began  " + words(condition)
                                    : "  ended  " + condition.text() + "  [" + condition.path() + "]"));
        }
    }

    private static String words(Condition condition) {
        return condition.text() + condition.remedy().map(": "::concat).orElse("") + "  [" + condition.path() + "]";
    }

    private static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static Report json(Condition condition) {
        return new Report()
                .field("name", name(condition))
                .field("text", condition.text())
                .field("remedy", condition.remedy().orElse(null))
                .field("path", condition.path());
    }

    private static Report json(InstrumentError error) {
        return new Report()
                .field("code", error.code())
                .field("description", error.description())
                .field("class", name(error.category()))
                .field("remedy", error.remedy().orElse(null));
    }

    private Report json(Group group) {
        Report row = new Report().field("group", name(group));
        Stream.of(Part.values())
                .forEach(part -> snapshot.value(group, part).ifPresent(value -> row.field(name(part), value)));
        return row;
    }
}
