package io.sigdock.api.lxi;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A line of a timeline: an event that was received, or an entry of an instrument's log. *
 *
 * @param time UTC; nothing for an entry that could not be decoded, whose text is then the detail
 */
public record Happening(Optional<Instant> time, String source, String kind, String name, String edge, String detail) {
    /** In order of time, and those without one last. */
    public static List<Happening> merge(List<List<Happening>> sources) {
        return sources.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparing(happening -> happening.time().orElse(Instant.MAX)))
                .toList();
    }
}
