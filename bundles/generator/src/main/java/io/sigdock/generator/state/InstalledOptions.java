package io.sigdock.generator.state;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Connection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Asks a generator for its option codes, once. The caller holds the connection. */
public final class InstalledOptions {
    private static final String QUERY = "*OPT?";
    private static final Pattern CODE = Pattern.compile("(?:^|[,\"])\\s*(\\w+)");

    private final Connection connection;
    private @Nullable Set<String> codes;

    public InstalledOptions(Connection connection) {
        this.connection = connection;
    }

    /** The same round trip collects the earlier errors, as a change must. */
    public Set<String> get(Model model) {
        return get(
                model,
                () -> Optional.ofNullable(connection.probeEach(List.of(QUERY)).get(QUERY)));
    }

    /** Leaves the error queue unread, unless the query is rejected. */
    public Set<String> getQuietly(Model model, CommandSet commands) {
        // With a query that is always answered before it, a rejection takes no timeout.
        List<String> queries = List.of(commands.query(CommandKey.RF), QUERY);
        return get(
                model,
                () -> Optional.ofNullable(
                        connection.withoutErrorChecks().probeEach(queries).get(QUERY)));
    }

    private Set<String> get(Model model, Supplier<Optional<Answer>> standard) {
        if (codes == null) {
            Optional<Answer> answer = standard.get();
            for (String query : model.widest(Trait.OPTION_QUERIES).orElse(List.of())) {
                answer = answer.or(() -> probe(query));
            }
            codes = answer.map(InstalledOptions::parse).orElse(Set.of());
        }
        return codes;
    }

    private Optional<Answer> probe(String query) {
        return connection.probe(List.of(query)).map(response -> response.answer(0));
    }

    private static Set<String> parse(Answer answer) {
        Set<String> found = new TreeSet<>();
        CODE.matcher(answer.text())
                .results()
                .forEach(code -> found.add(code.group(1).toUpperCase(Locale.ROOT)));
        // IEEE 488.2's way of saying "none".
        found.remove("0");
        return Collections.unmodifiableSet(found);
    }
}
