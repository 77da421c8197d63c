package io.sigdock.waveform.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.binary.Region;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lists a tar archive, compressed or not, in one pass. */
final class Tar {
    private static final int BLOCK = 512;
    private static final int MAX_NAME_BYTES = 1 << 20;
    private static final int MAX_PADDING = 16 << 20;
    private static final Pattern PAX_PATH = Pattern.compile("(?m)^\\d+ path=(.*)$");

    private final Path file;
    private final Archive archive;
    private final boolean packed;
    private String longName = "";

    private Tar(Path file, Archive archive, boolean packed) {
        this.file = file;
        this.archive = archive;
        this.packed = packed;
    }

    static void list(Path file, Archive archive) throws IOException {
        Region whole = Region.of(file);
        Optional<Compression> compression = Compression.of(whole);
        Region rest = compression
                .map(found -> new Region(file, found.source(file), 0, Long.MAX_VALUE))
                .orElse(whole);
        try (InputStream in = rest.open()) {
            new Tar(file, archive, compression.isPresent()).list(rest, in);
        } catch (EOFException e) {
            throw Archive.damaged(file, e);
        }
    }

    private void list(Region whole, InputStream in) throws IOException {
        for (Region rest = whole; rest.length() > 0; ) {
            rest.first(BLOCK, "a tar header");
            byte[] header = in.readNBytes(BLOCK);
            if (header.length == 0 || header[0] == 0) {
                break;
            }
            archive.countEntry();
            long size = size(header);
            String name = longName.isEmpty() ? field(header, 0, 100) : longName;
            Region content = rest.inner(BLOCK, 0).first(size, MessageText.excerpt(name));
            if (packed) {
                Archive.requireUnpackedSize(file, content.offset() + size);
            }
            long padded = (size + BLOCK - 1) / BLOCK * BLOCK;
            rest = rest.inner(BLOCK + padded, 0);
            int used = entry(header[156], name, content, in);
            in.skipNBytes(rest.length() > 0 ? padded - used : 0);
        }
        // The checksum of a compressed file is at its end.
        if (packed && in.readNBytes(MAX_PADDING).length == MAX_PADDING) {
            throw new BadInputException(file + " has data behind the end of its tar archive. Pack it again.");
        }
    }

    private long size(byte[] header) {
        String size = header.length == BLOCK ? field(header, 124, 12).strip() : "";
        // GNU tar writes a size of 8 GiB or more in binary.
        if (header.length == BLOCK && ByteBuffer.wrap(header).getInt(124) == Integer.MIN_VALUE) {
            return ByteBuffer.wrap(header).getLong(128) & Long.MAX_VALUE >> 1;
        }
        if (!size.matches("[0-7]+")) {
            throw new BadInputException(
                    file
                            + " is not a tar or zip archive, or is damaged. If it is compressed with other than gzip, xz or bzip2, unpack it first.");
        }
        return Long.parseLong(size, 8);
    }

    /** Returns how many bytes it read. */
    private int entry(byte type, String name, Region content, InputStream in) throws IOException {
        longName = "";
        if (type == 'L' || type == 'x') {
            byte[] bytes = in.readNBytes((int) Math.min(content.length(), MAX_NAME_BYTES));
            String text = new String(bytes, UTF_8);
            Matcher path = PAX_PATH.matcher(text);
            longName = type == 'L' ? text.replace("\0", "") : path.find() ? path.group(1) : "";
            // Up to 10,000 names are held.
            longName = longName.substring(Math.max(0, longName.length() - 1024));
            return bytes.length;
        }
        if (type != '0' && type != 0) {
            return 0;
        }
        if (packed) {
            return archive.addPacked(name, content, in);
        }
        archive.add(name, content);
        return 0;
    }

    private static String field(byte[] header, int offset, int length) {
        return new String(header, offset, length, UTF_8).replaceFirst("(?s)\0.*", "");
    }
}
