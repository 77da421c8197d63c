package io.sigdock.generator.state;

import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Group;
import io.sigdock.api.status.Part;
import io.sigdock.support.EnumParser;
import io.sigdock.support.MessageText;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The status bits and lasting errors that say that the output is not what was set: unleveled, unlocked or over range. */
public final class OutputFaults {
    private static final List<Group> GROUPS = List.of(Group.POWER, Group.FREQUENCY);

    private OutputFaults() {}

    private static Stream<Condition> known(Capabilities capabilities) {
        return capabilities.value(Trait.CONDITIONS).orElse(Set.of()).stream()
                .filter(condition -> GROUPS.contains(condition.group()))
                .sorted();
    }

    private static String query(Condition condition) {
        return Scpi.shortForm(condition.group().header(Part.CONDITION).orElseThrow()) + "?";
    }

    public static List<String> queries(Capabilities capabilities) {
        return known(capabilities).map(OutputFaults::query).distinct().toList();
    }

    public static List<Finding> in(OptionalReplies replies, Capabilities capabilities, List<InstrumentError> lasting) {
        Stream<Finding> errors = lasting.stream()
                .map(error -> new Finding(
                        "lasting-error",
                        "the generator keeps reporting " + MessageText.printable(error.toString())
                                + error.remedy().map(". "::concat).orElse("")));
        return Stream.concat(conditions(replies, capabilities).stream(), errors).toList();
    }

    private static long register(OptionalReplies replies, Condition condition) {
        return OptionalReplies.read(() -> replies.to(query(condition))
                        .map(answer -> answer.first().asLong()))
                .orElse(0L);
    }

    private static List<Finding> conditions(OptionalReplies replies, Capabilities capabilities) {
        return known(capabilities)
                .filter(condition -> (register(replies, condition) >> condition.bit() & 1) != 0)
                .map(condition -> new Finding(
                        EnumParser.word(condition),
                        "the generator reports \"" + condition.text() + "\""
                                + condition.remedy().map(": "::concat).orElse("")))
                .toList();
    }
}
