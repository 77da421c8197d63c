package io.sigdock.api.scpi;

import java.util.List;
import java.util.stream.Collectors;

/**
 * The answer to one query.
 *
 * @param values the values that commas separated: one or more
 */
public record Answer(List<Datum> values) {
    public Answer {
        values = List.copyOf(values);
        if (values.isEmpty()) {
            throw new IllegalArgumentException("An answer has at least one value");
        }
    }

    public Datum first() {
        return values.get(0);
    }

    public String text() {
        return values.stream().map(Datum::text).collect(Collectors.joining(","));
    }

    @Override
    public String toString() {
        return text();
    }
}
