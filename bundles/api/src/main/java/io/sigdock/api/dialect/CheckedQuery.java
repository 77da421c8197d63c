package io.sigdock.api.dialect;

import java.util.List;

/**
 * A query that sigdock relies on, with the reply that {@code sigdock check} expects.
 *
 * @param name the fact's name in a check's report
 * @param keywords the short forms of the possible replies, for {@link Reply#KEYWORD}
 */
public record CheckedQuery(String name, String query, Reply reply, List<String> keywords) {
    public CheckedQuery {
        keywords = List.copyOf(keywords);
    }

    /** The form of a reply. */
    public enum Reply {
        SWITCH,
        NUMBER,
        KEYWORD,
        ANYTHING
    }

    public static CheckedQuery of(String name, String query, Reply reply) {
        return new CheckedQuery(name, query, reply, List.of());
    }

    public static CheckedQuery ofKeywords(String name, String query, String... keywords) {
        return new CheckedQuery(name, query, Reply.KEYWORD, List.of(keywords));
    }
}
