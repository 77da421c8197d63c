package io.sigdock.core.service;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.osgi.framework.Constants;

/** Services in OSGi's order: the highest ranking first, then the oldest. Thread-safe. */
public final class RankedServices<T> {
    private record Entry<T>(T service, int ranking, long id) {}

    private final List<Entry<T>> entries = new CopyOnWriteArrayList<>();

    public void add(T service, Map<String, Object> properties) {
        int ranking = properties.get(Constants.SERVICE_RANKING) instanceof Integer given ? given : 0;
        long id = properties.get(Constants.SERVICE_ID) instanceof Long given ? given : 0;
        entries.add(new Entry<>(service, ranking, id));
    }

    public void removeIf(Predicate<T> test) {
        entries.removeIf(entry -> test.test(entry.service()));
    }

    Optional<T> best(Predicate<T> test) {
        return ranked(test).stream().findFirst();
    }

    public List<T> ranked(Predicate<T> test) {
        return entries.stream()
                .filter(entry -> test.test(entry.service()))
                .sorted(Comparator.<Entry<T>>comparingInt(Entry::ranking)
                        .reversed()
                        .thenComparingLong(Entry::id))
                .map(Entry::service)
                .toList();
    }
}
