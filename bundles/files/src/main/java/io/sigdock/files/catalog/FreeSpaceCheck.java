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

/** Works out what fits into a directory's memory, and refuses early what will not. */
public record FreeSpaceCheck(Listing listing, WaveformStorage storage) {
    // A header, and the rounding of three files to whole blocks.
    private static final int STORED_WAVEFORM_EXTRA_BYTES = 3 * 1024;

    /** For files of so many bytes, by name. Those that they replace make room, and so do stale temporary files. */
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

    /** Once the stale temporary files are deleted. */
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

    /** What a new file of this size should find free. A stored waveform's markers and header take room of their own. */
    public long needed(long bytes) {
        return listing.directory() == Directory.NVWFM
                ? bytes + bytes / Waveform.BYTES_PER_SAMPLE + STORED_WAVEFORM_EXTRA_BYTES
                : taken(bytes);
    }
}
