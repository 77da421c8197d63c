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

/** Every command and query that an instrument knows. Any other is an undefined header. */
public final class CommandTable {
    private record Row(String notation, boolean query, int least, int most, Function<Params, Optional<Reply>> action) {}

    private final List<Row> rows = new ArrayList<>();
    /** Only valid spellings, of which there are few. */
    private final Map<String, Row> found = new HashMap<>();

    public void command(String notation, int least, int most, Consumer<Params> action) {
        rows.add(new Row(notation, false, least, most, params -> {
            action.accept(params);
            return Optional.empty();
        }));
    }

    public void command(String notation, Runnable action) {
        command(notation, 0, 0, params -> action.run());
    }

    public void query(String notation, int least, int most, Function<Params, Reply> answer) {
        rows.add(new Row(notation, true, least, most, params -> Optional.of(answer.apply(params))));
    }

    public void query(String notation, Supplier<String> answer) {
        query(notation, 0, 0, params -> Reply.of(answer.get()));
    }

    /** Runs a header that starts at the root. */
    public Optional<Reply> execute(String header, Params params) {
        Row row = row(header);
        if (params.size() < row.least()) {
            throw new ScpiError(-109, "Missing parameter");
        }
        if (params.size() > row.most()) {
            throw new ScpiError(-108, "Parameter not allowed");
        }
        return row.action().apply(params);
    }

    /** Nothing for an undefined header. */
    public Optional<String> notationOf(String header) {
        try {
            return Optional.of(row(header).notation());
        } catch (ScpiError undefined) {
            return Optional.empty();
        }
    }

    private Row row(String header) {
        boolean query = header.endsWith("?");
        String path = query ? header.substring(0, header.length() - 1) : header;
        return found.computeIfAbsent(header.toUpperCase(Locale.ROOT), unused -> find(path, query));
    }

    /** Compiles only the notations that hold every word of the header, so that a large table starts quickly. */
    private Row find(String path, boolean query) {
        List<String> words = List.of(path.toUpperCase(Locale.ROOT).split("[^A-Z]+"));
        for (Row row : rows) {
            if (row.query() == query
                    && words.stream().allMatch(row.notation().toUpperCase(Locale.ROOT)::contains)
                    && Mnemonic.compile(row.notation()).matcher(path).matches()) {
                return row;
            }
        }
        throw new ScpiError(-113, "Undefined header");
    }
}
