package io.sigdock.waveform.archive;

import io.sigdock.api.BadInputException;
import io.sigdock.support.BulkInputStream;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.binary.Region;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The files of a tar or zip archive. Nothing is unpacked to disk, so a name cannot cause a path traversal. */
public final class Archive {
    /** Holds the longest block that a generator takes, as 64-bit floats. */
    private static final int MAX_UNPACKED_GIBIBYTES = 4;

    private static final int MAX_ENTRIES = 10_000;
    private static final int MAX_METADATA_MEBIBYTES = 32;
    private static final int HEAD_BYTES = 512;

    private final Path file;
    private final Predicate<String> isMetadata;
    private final Map<String, Region> entries = new LinkedHashMap<>();
    private int count;
    private long metadataBytes;

    private Archive(Path file, Predicate<String> isMetadata) {
        this.file = file;
        this.isMetadata = isMetadata;
    }

    /**
     * By their names without folders, where those are unique.
     *
     * @param isMetadata which entries to keep in memory, because reaching one in a compressed archive is slow
     */
    public static Map<String, Region> entries(Path file, Predicate<String> isMetadata) throws IOException {
        Archive archive = new Archive(file, isMetadata);
        if (Region.of(file).headText(4).matches("PK(\3\4|\5\6)")) {
            Zip.list(file, archive);
        } else {
            Tar.list(file, archive);
        }
        return archive.entries;
    }

    public static void requireUnpackedSize(Path file, long bytes) {
        if (bytes < 0 || bytes > (long) MAX_UNPACKED_GIBIBYTES << 30) {
            throw new BadInputException(file + " unpacks to more than the limit of " + MAX_UNPACKED_GIBIBYTES
                    + " GiB. If that is right, unpack it first, or save it without compression.");
        }
    }

    static BadInputException damaged(Path file, @Nullable Exception cause) {
        return new BadInputException(
                file + " cannot be unpacked, or fails its checksum. It is damaged or truncated: copy it again.", cause);
    }

    void countEntry() {
        if (++count > MAX_ENTRIES) {
            throw new BadInputException(file + " has more than the limit of " + MessageText.count(MAX_ENTRIES)
                    + " entries. Unpack the signal first.");
        }
    }

    void add(String name, Region content) {
        String base = name.substring(name.lastIndexOf('/') + 1);
        // macOS adds a hidden metadata file beside each file.
        if (!base.startsWith("._")) {
            entries.put(entries.containsKey(base) ? name : base, content);
        }
    }

    /** Keeps the entry's first bytes, or all of metadata, from a stream at its start. Returns how many it read. */
    int addPacked(String name, Region content, InputStream in) throws IOException {
        boolean whole = isMetadata.test(name);
        metadataBytes += whole ? content.length() : 0;
        new Region(file, content.source(), 0, metadataBytes).requireMetadata(MAX_METADATA_MEBIBYTES);
        byte[] head = in.readNBytes((int) (whole ? content.length() : Math.min(HEAD_BYTES, content.length())));
        add(name, new Region(file, offset -> new HeadFirst(head, content, offset), 0, content.length()));
        return head.length;
    }

    /** Opens the entry only when more than its first bytes are read. */
    private static final class HeadFirst extends BulkInputStream {
        private final byte[] head;
        private final Region content;
        private long position;
        private @Nullable InputStream rest;

        HeadFirst(byte[] head, Region content, long position) {
            this.head = head;
            this.content = content;
            this.position = position;
        }

        @Override
        public int read(byte[] into, int offset, int most) throws IOException {
            if (most == 0 || position >= content.length()) {
                return most == 0 ? 0 : -1;
            }
            int count = (int) Math.min(most, (position < head.length ? head.length : content.length()) - position);
            if (position < head.length) {
                System.arraycopy(head, (int) position, into, offset, count);
            } else {
                rest = rest == null ? content.source().open(content.offset() + position) : rest;
                count = rest.read(into, offset, count);
            }
            position += Math.max(0, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            if (rest != null) {
                rest.close();
            }
        }
    }
}
