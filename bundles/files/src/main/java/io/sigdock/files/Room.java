package io.sigdock.files;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.generator.WaveformStorage;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.support.Words;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;

/** Refuses early what will not fit. */
final class Room {
    private Room() {}

    /** For files of so many bytes, by name. Those that they replace make room. */
    static void require(Listing listing, WaveformStorage storage, Map<String, Long> sizes) {
        LongUnaryOperator taken = bytes ->
                listing.directory() == Directory.WFM1 ? storage.bytesFor(bytes / Waveform.BYTES_PER_SAMPLE) : bytes;
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        names.addAll(sizes.keySet());
        require(
                listing,
                sizes.values().stream().mapToLong(taken::applyAsLong).sum(),
                listing.entries().stream()
                        .filter(entry -> names.contains(entry.name()))
                        .mapToLong(entry -> taken.applyAsLong(entry.bytes()))
                        .sum());
    }

    static void require(Listing listing, long needed, long freed) {
        if (needed > listing.freeBytes() + freed) {
            throw new BadInputException("This needs " + Words.count(needed) + " bytes in " + listing.directory()
                    + ", but the generator has " + Words.count(listing.freeBytes() + freed)
                    + " free. Send less, or make room with 'sigdock files rm'.");
        }
    }
}
