package io.sigdock.status;

import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Group;
import io.sigdock.api.status.Part;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One register of the tree. */
record StatusRegister(Group group, Part part) {
    /** The registers that exist, group by group. */
    static List<StatusRegister> of(Collection<Group> groups, Collection<Part> parts) {
        return groups.stream()
                .flatMap(group -> parts.stream()
                        .filter(part -> group.header(part).isPresent())
                        .map(part -> new StatusRegister(group, part)))
                .toList();
    }

    /** These groups and their ancestors, parents first. */
    static List<Group> groupsOf(Collection<Condition> conditions) {
        return conditions.stream()
                .flatMap(condition -> Stream.iterate(
                        Optional.of(condition.group()), Optional::isPresent, group -> group.flatMap(Group::parent)))
                .flatMap(Optional::stream)
                .distinct()
                .sorted()
                .toList();
    }

    String query() {
        return header() + "?";
    }

    String command(int value) {
        return header() + " " + value;
    }

    private String header() {
        return Scpi.shortForm(group.header(part).orElseThrow());
    }

    static Map<StatusRegister, Integer> read(Connection connection, List<StatusRegister> registers) {
        return values(
                registers,
                connection
                        .run(Batch.asking(
                                registers.stream().map(StatusRegister::query).toList()))
                        .answers());
    }

    static Map<StatusRegister, Integer> values(List<StatusRegister> registers, List<Answer> answers) {
        Map<StatusRegister, Integer> values = new LinkedHashMap<>();
        IntStream.range(0, registers.size())
                .forEach(n -> values.put(
                        registers.get(n), (int) answers.get(n).first().asLong()));
        return values;
    }

    /** The values of the registers whose queries were answered. */
    static Map<StatusRegister, Integer> values(List<StatusRegister> registers, Map<String, Answer> answers) {
        Map<StatusRegister, Integer> values = new LinkedHashMap<>();
        registers.forEach(register -> Optional.ofNullable(answers.get(register.query()))
                .ifPresent(answer -> values.put(register, (int) answer.first().asLong())));
        return values;
    }

    static boolean isSet(Map<StatusRegister, Integer> values, Part part, Condition condition) {
        return (values.getOrDefault(new StatusRegister(condition.group(), part), 0) >> condition.bit() & 1) != 0;
    }
}
