package io.sigdock.files.catalog;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.generator.WaveformStorage;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.support.MessageText;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Checks before a download that the files fit into a directory's memory. */
public record FreeSpaceCheck(Listing listing, WaveformStorage storage) {
    // A header, and the rounding of three files to whole blocks.
    private static final int STORED_WAVEFORM_EXTRA_BYTES = 3 * 1024;

    /**
     * Refuses files that do not fit. {@code sizes} has their bytes by name. Replaced files and stale temporary files
     * count as free.
     */
    public static void require(Listing listing, WaveformStorage storage, Map<String, Long> sizes) {
        FreeSpaceCheck space = new FreeSpaceCheck(listing, storage);
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        names.addAll(sizes.keySet());
        require(
                listing,
                sizes.values().stream().mapToLong(space::taken).sum(),
                listing.entries().stream()
                        .filter(entry -> names.contains(entry.name()) || TemporaryFiles.isTemporary(entry.name()))
                        .mapToLong(entry -> space.taken(entry.bytes()))
                        .sum());
    }

    public static void require(Listing listing, long needed, long freed) {
        if (needed > listing.freeBytes() + freed) {
            throw new BadInputException("This needs " + MessageText.count(needed) + " bytes in " + listing.directory()
                    + ", but the generator has " + MessageText.count(listing.freeBytes() + freed)
                    + " free. Send less, or make room with 'sigdock files rm'.");
        }
    }

    /** The free bytes once the stale temporary files are deleted. */
    public long freeBytes() {
        return listing.freeBytes()
                + TemporaryFiles.in(listing).stream()
                        .mapToLong(entry -> taken(entry.bytes()))
                        .sum();
    }

    /** The least that a file of this size takes. */
    public long taken(long bytes) {
        return listing.directory() == Directory.WFM1 ? storage.bytesFor(bytes / Waveform.BYTES_PER_SAMPLE) : bytes;
    }

    /** The free bytes that a new file of this size needs. A stored waveform's markers and header take extra room. */
    public long needed(long bytes) {
        return listing.directory() == Directory.NVWFM
                ? bytes + bytes / Waveform.BYTES_PER_SAMPLE + STORED_WAVEFORM_EXTRA_BYTES
                : taken(bytes);
    }
}
