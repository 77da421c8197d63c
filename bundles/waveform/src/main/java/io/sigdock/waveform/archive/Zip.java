package io.sigdock.waveform.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.BadInputException;
import io.sigdock.support.BulkInputStream;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.binary.ByteSource;
import io.sigdock.waveform.binary.Region;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Lists a zip archive. An entry's checksum is compared as its last byte is read. */
final class Zip {
    private Zip() {}

    static void list(Path file, Archive archive) throws IOException {
        try (ZipFile zip = open(file)) {
            long unpacked = 0;
            for (Enumeration<? extends ZipEntry> all = zip.entries(); all.hasMoreElements(); ) {
                ZipEntry entry = all.nextElement();
                archive.countEntry();
                if (entry.getMethod() != ZipEntry.STORED) {
                    Archive.requireUnpackedSize(file, entry.getSize());
                    unpacked += entry.getSize();
                    Archive.requireUnpackedSize(file, unpacked);
                } else if (entry.getSize() < 0 || entry.getSize() > Files.size(file)) {
                    throw Archive.damaged(file, null);
                }
                if (!entry.isDirectory()) {
                    try (InputStream in = new CheckedEntry(file, entry, zip.getInputStream(entry), () -> {})) {
                        Region content = new Region(file, offset -> reopen(file, entry, offset), 0, entry.getSize());
                        archive.addPacked(entry.getName(), content, in);
                    }
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new BadInputException(
                    file + " is not a zip archive that can be read (" + MessageText.printable(MessageText.reason(e))
                            + "). Copy it again, or pack it with plain deflate and no password.",
                    e);
        }
    }

    // Names that are not marked as UTF-8 may be in any code page.
    private static ZipFile open(Path file) throws IOException {
        return new ZipFile(file.toFile(), ISO_8859_1);
    }

    private static InputStream reopen(Path file, ZipEntry entry, long offset) throws IOException {
        ZipFile zip = open(file);
        InputStream in = zip.getInputStream(entry);
        if (in == null) {
            zip.close();
            throw Archive.damaged(file, null);
        }
        return ByteSource.skipped(new CheckedEntry(file, entry, in, zip), offset);
    }

    private static final class CheckedEntry extends BulkInputStream {
        private final Path file;
        private final ZipEntry entry;
        private final InputStream in;
        private final Closeable owner;
        private final CRC32 checksum = new CRC32();
        private long left;

        CheckedEntry(Path file, ZipEntry entry, InputStream in, Closeable owner) {
            this.file = file;
            this.entry = entry;
            this.in = in;
            this.owner = owner;
            left = entry.getSize();
        }

        @Override
        public int read(byte[] into, int offset, int most) throws IOException {
            if (most == 0 || left == 0) {
                return most == 0 ? 0 : -1;
            }
            int count;
            try {
                count = in.read(into, offset, (int) Math.min(most, left));
            } catch (ZipException | EOFException e) {
                throw Archive.damaged(file, e);
            }
            checksum.update(into, offset, Math.max(0, count));
            left -= Math.max(0, count);
            if (count < 0 || (left == 0 && checksum.getValue() != entry.getCrc())) {
                throw Archive.damaged(file, null);
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            try (owner) {
                in.close();
            }
        }
    }
}
