package io.sigdock.api.files;

import java.util.List;
import java.util.Optional;

/** What a directory holds. The bytes used and free are those of the memory that it shares with others. */
public record Listing(Directory directory, long usedBytes, long freeBytes, List<Entry> entries) {
    public Listing {
        entries = List.copyOf(entries);
    }

    /** The name is the generator's own, and may not be safe anywhere. */
    public record Entry(String name, long bytes) {}

    /** In any letter case, because generators change it. */
    public Optional<Long> size(String name) {
        return entries.stream()
                .filter(entry -> entry.name().equalsIgnoreCase(name))
                .findFirst()
                .map(Entry::bytes);
    }
}
