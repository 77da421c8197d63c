package io.sigdock.generator;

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
final class InstalledOptions {
    private static final String QUERY = "*OPT?";
    private static final Pattern CODE = Pattern.compile("(?:^|[,\"])\\s*(\\w+)");

    private final Connection connection;
    private @Nullable Set<String> codes;

    InstalledOptions(Connection connection) {
        this.connection = connection;
    }

    /** The same round trip collects the earlier errors, as a change must. */
    Set<String> get(Model model) {
        return get(
                model,
                () -> Optional.ofNullable(connection.probeEach(List.of(QUERY)).get(QUERY)));
    }

    /** Leaves the error queue to whoever is about to read it, unless the query is rejected. */
    Set<String> getQuietly(Model model) {
        return get(
                model,
                () -> new OptionalReplies(connection.withoutErrorChecks().probeEach(List.of(Queries.RF, QUERY)))
                        .to(QUERY));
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
