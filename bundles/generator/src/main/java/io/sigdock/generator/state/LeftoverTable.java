package io.sigdock.generator.state;

import io.sigdock.api.dialect.CheckedQuery;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.dialect.Leftover;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Datum;
import io.sigdock.support.scpi.Keywords;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The leftovers that one generator can have: running sweeps, then those that its dialect lists. */
public record LeftoverTable(List<Leftover> all) {
    public static final LeftoverTable EMPTY = new LeftoverTable(List.of());

    /** Only those that the model and its options have, because each rejected query costs round trips. */
    public static LeftoverTable of(Dialect dialect, Capabilities capabilities) {
        CommandSet commands = dialect.commands();
        List<Leftover> all = new ArrayList<>();
        if (commands.hasQuery(CommandKey.FREQUENCY_MODE)) {
            all.add(sweep(commands, CommandKey.FREQUENCY_MODE, "frequency-sweep", "frequency", "CW"));
        }
        if (commands.hasQuery(CommandKey.LEVEL_MODE)) {
            all.add(sweep(commands, CommandKey.LEVEL_MODE, "power-sweep", "level", "FIX"));
        }
        all.addAll(dialect.leftovers(capabilities));
        return new LeftoverTable(all);
    }

    private static Leftover sweep(CommandSet commands, CommandKey mode, String name, String swept, String fixed) {
        String query = commands.query(mode);
        return new Leftover(
                name,
                List.of(CheckedQuery.ofKeywords(name, query, "CW", "FIX", "LIST", "SWE")),
                replies -> Optional.ofNullable(replies.get(query))
                        .map(reply -> commands.converted(mode, new Answer(List.of(reply)))
                                .first())
                        .filter(reply -> Keywords.isAnyOf(reply, "LIST", "SWE"))
                        .map(reply -> "a " + swept + " sweep is running"),
                commands.hasCommand(mode) ? List.of(commands.command(mode, fixed)) : List.of());
    }

    public List<String> queries() {
        return all.stream().flatMap(leftover -> queries(leftover).stream()).toList();
    }

    static List<String> queries(Leftover leftover) {
        return leftover.queries().stream().map(CheckedQuery::query).toList();
    }

    Stream<Leftover> of(LeftoverKind... kinds) {
        return all.stream().filter(leftover -> List.of(kinds).contains(LeftoverKind.of(leftover)));
    }

    boolean anyIn(OptionalReplies replies, LeftoverKind... kinds) {
        return of(kinds).anyMatch(leftover -> find(leftover, replies).isPresent());
    }

    /** Nothing if it is not in force, or its replies cannot be read. */
    static Optional<Finding> find(Leftover leftover, OptionalReplies replies) {
        Map<String, Datum> values = new HashMap<>();
        for (CheckedQuery asked : leftover.queries()) {
            replies.to(asked.query()).ifPresent(answer -> values.put(asked.query(), answer.first()));
        }
        return OptionalReplies.read(() -> leftover.finder().apply(values))
                .map(text -> new Finding(leftover.name(), text));
    }
}
