package io.sigdock.api.files;

import java.util.List;
import java.util.Optional;

/** The files of a directory. The bytes used and free are those of the memory that it shares with other directories. */
public record Listing(Directory directory, long usedBytes, long freeBytes, List<Entry> entries) {
    public Listing {
        entries = List.copyOf(entries);
    }

    /** The name comes from the generator, and may be unsafe in a command or a path. */
    public record Entry(String name, long bytes) {}

    /** The size of a file. The name may be in any letter case, because generators change it. */
    public Optional<Long> size(String name) {
        return entries.stream()
                .filter(entry -> entry.name().equalsIgnoreCase(name))
                .findFirst()
                .map(Entry::bytes);
    }
}
