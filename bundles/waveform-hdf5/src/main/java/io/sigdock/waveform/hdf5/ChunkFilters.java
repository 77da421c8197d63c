package io.sigdock.waveform.hdf5;

import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.LzfFilter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Reverses the filters of a chunk. jHDF's own pipeline inflates without a bound, and does not compare checksums. */
final class ChunkFilters {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int LZF = 32_000;
    private static final int CHECKSUM_BYTES = 4;

    private ChunkFilters() {}

    static boolean knows(int id) {
        return id == DEFLATE || id == SHUFFLE || id == FLETCHER32 || id == LZF;
    }

    /** @throws IllegalArgumentException if the chunk is damaged */
    static byte[] decode(byte[] stored, ChunkLayout layout) {
        byte[] bytes = stored;
        for (int n = layout.filters().size() - 1; n >= 0; n--) {
            int before =
                    layout.chunkBytes() + (layout.filters().subList(0, n).contains(FLETCHER32) ? CHECKSUM_BYTES : 0);
            bytes = switch (layout.filters().get(n)) {
                case DEFLATE -> inflated(bytes, before);
                case SHUFFLE -> new ByteShuffleFilter().decode(bytes, new int[] {layout.elementBytes()});
                case LZF -> new LzfFilter().decode(bytes, new int[] {0, 0, before});
                default -> checked(bytes);
            };
        }
        require(bytes.length == layout.chunkBytes());
        return bytes;
    }

    private static byte[] inflated(byte[] packed, int length) {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed);
            byte[] bytes = new byte[length];
            // The second call reaches the checksum.
            require(inflater.inflate(bytes) == length && inflater.inflate(new byte[1]) == 0 && inflater.finished());
            return bytes;
        } catch (DataFormatException e) {
            throw new IllegalArgumentException(e);
        } finally {
            inflater.end();
        }
    }

    /** Without its checksum, which is Fletcher's over big-endian 16-bit words. */
    private static byte[] checked(byte[] bytes) {
        int length = bytes.length - CHECKSUM_BYTES;
        require(length >= 0);
        long low = 0;
        long high = 0;
        for (int at = 0; at < length; at += 2) {
            low += Byte.toUnsignedInt(bytes[at]) << 8 | (at + 1 < length ? Byte.toUnsignedInt(bytes[at + 1]) : 0);
            high += low;
            if ((at & 0xFFFF) == 0) {
                low %= 0xFFFF;
                high %= 0xFFFF;
            }
        }
        int stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
        require((stored & 0xFFFF) % 0xFFFF == low % 0xFFFF && (stored >>> 16) % 0xFFFF == high % 0xFFFF);
        return Arrays.copyOf(bytes, length);
    }

    private static void require(boolean intact) {
        if (!intact) {
            throw new IllegalArgumentException("a chunk is damaged");
        }
    }
}
