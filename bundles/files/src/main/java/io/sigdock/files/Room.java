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

/** Works out what fits into a directory's memory, and refuses early what will not. */
record Room(Listing listing, WaveformStorage storage) {
    // A header, and the rounding of three files to whole blocks.
    private static final int STORED_WAVEFORM_EXTRA_BYTES = 3 * 1024;

    /** For files of so many bytes, by name. Those that they replace make room, and so do stale temporary files. */
    static void require(Listing listing, WaveformStorage storage, Map<String, Long> sizes) {
        Room room = new Room(listing, storage);
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        names.addAll(sizes.keySet());
        require(
                listing,
                sizes.values().stream().mapToLong(room::taken).sum(),
                listing.entries().stream()
                        .filter(entry -> names.contains(entry.name()) || TemporaryFiles.isTemporary(entry.name()))
                        .mapToLong(entry -> room.taken(entry.bytes()))
                        .sum());
    }

    static void require(Listing listing, long needed, long freed) {
        if (needed > listing.freeBytes() + freed) {
            throw new BadInputException("This needs " + Words.count(needed) + " bytes in " + listing.directory()
                    + ", but the generator has " + Words.count(listing.freeBytes() + freed)
                    + " free. Send less, or make room with 'sigdock files rm'.");
        }
    }

    /** Once the stale temporary files are deleted. */
    long freeBytes() {
        return listing.freeBytes()
                + TemporaryFiles.in(listing).stream()
                        .mapToLong(entry -> taken(entry.bytes()))
                        .sum();
    }

    /** The least that a file of this size takes. */
    long taken(long bytes) {
        return listing.directory() == Directory.WFM1 ? storage.bytesFor(bytes / Waveform.BYTES_PER_SAMPLE) : bytes;
    }

    /** What a new file of this size should find free. A stored waveform's markers and header take room of their own. */
    long needed(long bytes) {
        return listing.directory() == Directory.NVWFM
                ? bytes + bytes / Waveform.BYTES_PER_SAMPLE + STORED_WAVEFORM_EXTRA_BYTES
                : taken(bytes);
    }
}
