package io.sigdock.waveform.archive;

import io.sigdock.api.BadInputException;
import io.sigdock.support.BulkInputStream;
import io.sigdock.waveform.binary.ByteSource;
import io.sigdock.waveform.binary.Region;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.tools.bzip2.CBZip2InputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** The compression of a whole file, recognised by its first bytes. */
public enum Compression {
    GZIP("\u001f\u008b\b.*"),
    XZ("\u00fd7zXZ\0.*"),
    BZIP2("BZh[1-9]1AY&SY");

    /** Enough for {@code xz -9}, which needs 65 MiB. */
    private static final int MAX_XZ_MEBIBYTES = 96;

    private static final int BUFFER = 64 * 1024;

    private final String start;

    Compression(String start) {
        this.start = start;
    }

    static Optional<Compression> of(Region file) throws IOException {
        String head = file.headText(10);
        return Stream.of(values())
                .filter(each -> head.matches("(?s)" + each.start))
                .findFirst();
    }

    /** The content of a file, compressed or not. It is unpacked once here, to learn its length. */
    public static Region unpacked(Path file) throws IOException {
        Region whole = Region.of(file);
        Optional<Compression> compression = of(whole);
        if (compression.isEmpty()) {
            return whole;
        }
        ByteSource source = compression.get().source(file);
        try (InputStream in = source.open(0)) {
            return new Region(file, source, 0, in.skip(Long.MAX_VALUE));
        }
    }

    ByteSource source(Path file) {
        return offset -> ByteSource.skipped(new Unpacking(file, this), offset);
    }

    private InputStream decoder(InputStream packed) throws IOException {
        return switch (this) {
            case GZIP -> new GZIPInputStream(packed, BUFFER);
            case XZ -> new XZInputStream(packed, MAX_XZ_MEBIBYTES * 1024);
            // This decoder starts after the letters BZ.
            case BZIP2 -> new CBZip2InputStream(ByteSource.skipped(packed, 2), true);
        };
    }

    /** Keeps to the size limit, and rewords the decoders' errors. */
    private static final class Unpacking extends BulkInputStream {
        private final Path file;
        private final Compression compression;
        private final InputStream packed;
        private @Nullable InputStream decoder;
        private long done;

        Unpacking(Path file, Compression compression) throws IOException {
            this.file = file;
            this.compression = compression;
            packed = new BufferedInputStream(Files.newInputStream(file), BUFFER);
        }

        @Override
        public int read(byte[] into, int offset, int most) {
            int count;
            try {
                decoder = decoder == null ? compression.decoder(packed) : decoder;
                count = decoder.read(into, offset, most);
            } catch (MemoryLimitException e) {
                throw new BadInputException(
                        file + " needs more than the limit of " + MAX_XZ_MEBIBYTES
                                + " MiB of memory to unpack. Unpack it first.",
                        e);
            } catch (IOException | RuntimeException e) {
                // The bzip2 decoder indexes beyond its tables in damaged data.
                throw Archive.damaged(file, e);
            }
            done += Math.max(0, count);
            Archive.requireUnpackedSize(file, done);
            return count;
        }

        @Override
        public void close() throws IOException {
            try (packed) {
                if (decoder != null) {
                    decoder.close();
                }
            }
        }
    }
}
