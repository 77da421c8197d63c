package io.sigdock.waveform.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.waveform.binary.Region;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** Walks through the chunks of a WAV file, and works out the true length of each chunk of samples. */
final class WavChunks {
    private static final long WRAP = 1L << 32;
    private static final int HEADER = 8;

    /** {@code content} is shorter than {@code announced} in a file that ends early. */
    record Chunk(String id, Region content, long announced) {
        boolean isData() {
            return id.equals("data");
        }
    }

    private final ByteOrder order;
    private final InputStream in;
    private Region rest;
    private long position;
    private long rf64Length = -1;
    private boolean afterData;
    private boolean openEnded;

    /** {@code in} is at the start of {@code body}, which is what follows the word WAVE. */
    WavChunks(Region body, ByteOrder order, InputStream in) {
        this.rest = body;
        this.order = order;
        this.in = in;
        position = body.offset();
    }

    /** The bytes that have not been read yet. */
    Region rest() {
        return rest;
    }

    /** True if the header gives no length, so that the samples run to the end of the file. */
    boolean openEnded() {
        return openEnded;
    }

    /** Leaves the stream at the chunk's content. Empty at the end, and where no chunk follows the samples. */
    Optional<Chunk> next() throws IOException {
        if (rest.length() < HEADER) {
            return Optional.empty();
        }
        in.skipNBytes(rest.offset() - position);
        ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER)).order(order);
        position = rest.offset() + HEADER;
        if (header.limit() < HEADER || (afterData && !isChunk(header, rest))) {
            return Optional.empty();
        }
        String id = ISO_8859_1.decode(header.slice(0, 4)).toString();
        Region body = rest.inner(HEADER, 0);
        long length = Integer.toUnsignedLong(header.getInt(4));
        if (id.equals("data") && !afterData) {
            length = firstDataLength(length, body);
            afterData = true;
        }
        Region content = body.first(Math.max(0, Math.min(length, body.length())), "a chunk");
        if (id.equals("ds64") && content.length() >= 16) {
            rf64Length = content.head(16).getLong(8);
        }
        rest = body.inner(Math.min(body.length(), content.length() + length % 2), 0);
        return Optional.of(new Chunk(id, content, length));
    }

    /** Records that the caller has read this many bytes from the stream. */
    void consumed(long bytes) {
        position += bytes;
    }

    /** A second RIFF is another file that was appended. */
    private static boolean isChunk(ByteBuffer header, Region from) {
        for (int n = 0; n < 4; n++) {
            if (header.get(n) < ' ' || header.get(n) > '~') {
                return false;
            }
        }
        String id = ISO_8859_1.decode(header.slice(0, 4)).toString();
        return id.equals("data")
                || (!id.equals("RIFF") && Integer.toUnsignedLong(header.getInt(4)) <= from.length() - HEADER);
    }

    private long firstDataLength(long stated, Region body) throws IOException {
        if (rf64Length > 0) {
            return rf64Length;
        }
        // The lengths left by a writer that could not go back to the header, or that stopped counting at its largest
        // number.
        boolean unknown = stated == 0 || (stated >> 16 & 0x7FFF) == 0x7FFF;
        if (unknown && !endsAt(stated + stated % 2, body)) {
            openEnded = true;
            return body.length();
        }
        // The field has 32 bits, so it wraps in a file over 4 GiB.
        long unwrapped = stated + Math.max(0, body.length() - stated) / WRAP * WRAP;
        return unwrapped > stated && endsAt(unwrapped + unwrapped % 2, body) && !endsAt(stated + stated % 2, body)
                ? unwrapped
                : stated;
    }

    /** True if the file ends there, or has a chunk there that is followed by its end or by another chunk. */
    private boolean endsAt(long length, Region body) throws IOException {
        Region after = body.inner(length, 0);
        for (int chunks = 0; chunks < 2 && after.length() != 0 && after.length() != -1; chunks++) {
            ByteBuffer header = after.length() < HEADER
                    ? ByteBuffer.allocate(HEADER)
                    : after.head(HEADER).order(order);
            if (!isChunk(header, after)) {
                return false;
            }
            long size = Integer.toUnsignedLong(header.getInt(4));
            after = after.inner(HEADER + size + size % 2, 0);
        }
        return true;
    }
}
