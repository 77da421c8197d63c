package io.sigdock.generator.state;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** Which optional queries one generator has answered, and which it has rejected. The caller holds the connection. */
public final class QueryHistory {
    private final Set<String> answered = new HashSet<>();
    private final Set<String> rejected = new HashSet<>();

    boolean wasAnswered(String query) {
        return answered.contains(query);
    }

    boolean wasRejected(String query) {
        return rejected.contains(query);
    }

    /** A query that was answered once never counts as rejected. */
    void add(Collection<String> asked, Collection<String> nowAnswered) {
        answered.addAll(nowAnswered);
        asked.stream().filter(query -> !answered.contains(query)).forEach(rejected::add);
    }
}
