package io.sigdock.files.catalog;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.support.MessageText;
import java.util.Optional;
import java.util.stream.LongStream;

/** Checks in a catalog that a file has arrived whole. */
public final class CatalogSizeCheck {
    private static final int SMALLEST_BLOCK = 128;
    private static final int LARGEST_CLUSTER = 65_536;

    private CatalogSizeCheck() {}

    /** A gateway directory changes the size of a file, so such a file only has to be listed. */
    public static void requireArrived(Listing listing, RemoteFile file, long bytes) {
        Optional<Long> size = listing.size(file.name());
        if (size.isEmpty() || (!mayStandFor(size.get(), bytes) && listing.directory() == file.directory())) {
            throw new InstrumentException(
                    MessageText.count(bytes) + " bytes were sent as " + file + ", but the catalog "
                            + size.map(found -> "shows " + MessageText.count(found))
                                    .orElse("does not list it") + ". Send it again.");
        }
    }

    /**
     * Whether a listed size fits a file of so many bytes. A catalog may include markers or a header, or round up to
     * whole blocks.
     */
    public static boolean mayStandFor(long listed, long bytes) {
        return LongStream.of(bytes, bytes + bytes / Waveform.BYTES_PER_SAMPLE)
                .anyMatch(content -> listed >= content
                        && listed - content < LARGEST_CLUSTER
                        && ((listed - content) % SMALLEST_BLOCK == 0 || listed % SMALLEST_BLOCK == 0));
    }
}
