package io.sigdock.simulator.scpi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Every command and query that a generator knows. What is not here is an undefined header. */
public final class CommandTable {
    private record Row(Pattern header, boolean query, int least, int most, Function<Params, Optional<Reply>> action) {}

    private final List<Row> rows = new ArrayList<>();
    /** Only valid spellings, of which there are few. */
    private final Map<String, Row> found = new HashMap<>();

    public void command(String notation, int least, int most, Consumer<Params> action) {
        rows.add(new Row(Mnemonic.compile(notation), false, least, most, params -> {
            action.accept(params);
            return Optional.empty();
        }));
    }

    public void command(String notation, Runnable action) {
        command(notation, 0, 0, params -> action.run());
    }

    public void query(String notation, int least, int most, Function<Params, Reply> answer) {
        rows.add(new Row(Mnemonic.compile(notation), true, least, most, params -> Optional.of(answer.apply(params))));
    }

    public void query(String notation, Supplier<String> answer) {
        query(notation, 0, 0, params -> Reply.of(answer.get()));
    }

    /** Runs a header that starts at the root. */
    public Optional<Reply> execute(String header, Params params) {
        boolean query = header.endsWith("?");
        String path = query ? header.substring(0, header.length() - 1) : header;
        Row row = found.computeIfAbsent(
                header.toUpperCase(Locale.ROOT),
                unused -> rows.stream()
                        .filter(each -> each.query() == query
                                && each.header().matcher(path).matches())
                        .findFirst()
                        .orElseThrow(() -> new ScpiError(-113, "Undefined header")));
        if (params.size() < row.least()) {
            throw new ScpiError(-109, "Missing parameter");
        }
        if (params.size() > row.most()) {
            throw new ScpiError(-108, "Parameter not allowed");
        }
        return row.action().apply(params);
    }
}
