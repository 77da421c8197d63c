package io.sigdock.files.play;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.files.catalog.SequenceStepReader;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Finds what must be loaded into volatile memory before a file on the generator can play. */
final class StoredParts {
    private final GeneratorMemory memory;
    private final Listing loaded;
    private final Map<String, Long> wanted = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<Directory, Listing> listings = new EnumMap<>(Directory.class);

    StoredParts(GeneratorMemory memory, Listing loaded) {
        this.memory = memory;
        this.loaded = loaded;
        listings.put(Directory.WFM1, loaded);
    }

    /** The sizes of stored waveforms, by name. */
    Map<String, Long> toLoad(RemoteFile file) {
        long bytes = listings.computeIfAbsent(file.directory(), directory -> memory.list(directory))
                .size(file.name())
                .orElseThrow(() -> new BadInputException(
                        "The generator has no " + file + ". 'sigdock files ls' shows what it has."));
        if (file.directory() == Directory.NVWFM) {
            wanted.put(file.name(), bytes);
        } else if (file.directory() == Directory.SEQ && seen.add(file.name())) {
            SequenceStepReader.parts(memory, file).stream()
                    .filter(part -> part.directory() != Directory.WFM1
                            || loaded.size(part.name()).isEmpty())
                    .forEach(part -> toLoad(part.directory() == Directory.WFM1 ? part.in(Directory.NVWFM) : part));
        }
        return wanted;
    }
}
