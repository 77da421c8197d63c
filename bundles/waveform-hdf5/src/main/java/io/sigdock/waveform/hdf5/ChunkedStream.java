package io.sigdock.waveform.hdf5;

import io.jhdf.api.dataset.ChunkedDataset;
import io.sigdock.support.BulkInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The elements of a chunked dataset in order, with only the chunks at hand in memory. */
final class ChunkedStream extends BulkInputStream {
    private final Hdf5File file;
    private final ChunkLayout layout;
    private final int[] shape;
    private final int[] chunk;
    private final int fastest;
    private final long length;
    private final byte[][] kept;
    private final int[][] keptAt;
    private final int[] corner;
    private @Nullable ChunkedDataset dataset;
    private long position;

    ChunkedStream(Path path, ChunkLayout layout, long position) throws IOException {
        this.layout = layout;
        this.position = position;
        shape = layout.shape().stream().mapToInt(side -> side).toArray();
        chunk = layout.chunk().stream().mapToInt(side -> side).toArray();
        fastest = layout.fastestSide();
        length = IntStream.of(shape).asLongStream().reduce(layout.elementBytes(), (a, b) -> a * b);
        kept = new byte[layout.chunksKept()][];
        keptAt = new int[kept.length][];
        corner = new int[shape.length];
        file = Hdf5File.open(path);
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
        int done = 0;
        while (done < most && position < length) {
            done += copyRun(into, offset + done, most - done);
        }
        return done == 0 && most > 0 ? -1 : done;
    }

    /** Copies a run of elements that are adjacent both in the dataset and in one chunk. */
    private int copyRun(byte[] into, int offset, int most) throws IOException {
        int size = layout.elementBytes();
        long element = position / size;
        int inChunk = (int) (position % size);
        long run = (long) size - inChunk;
        for (int side = shape.length - 1, stride = size; side >= 0; stride *= chunk[side--]) {
            int index = (int) (element % shape[side]);
            element /= shape[side];
            corner[side] = index - index % chunk[side];
            inChunk += (index - corner[side]) * stride;
            if (side == fastest && stride == size) {
                run += (long) size * (Math.min(shape[side] - corner[side], chunk[side]) - (index - corner[side]) - 1);
            }
        }
        int count = (int) Math.min(run, most);
        System.arraycopy(chunkAtCorner(), inChunk, into, offset, count);
        position += count;
        return count;
    }

    private byte[] chunkAtCorner() throws IOException {
        int slot = corner[fastest] / chunk[fastest] % kept.length;
        if (!Arrays.equals(keptAt[slot], corner)) {
            kept[slot] = file.call(hdf -> {
                dataset = dataset == null ? (ChunkedDataset) hdf.getNodeByAddress(layout.address()) : dataset;
                ByteBuffer raw = dataset.getRawChunkBuffer(corner);
                byte[] stored = new byte[raw.remaining()];
                raw.get(stored);
                return ChunkFilters.decode(stored, layout);
            });
            keptAt[slot] = corner.clone();
        }
        return kept[slot];
    }

    @Override
    public long skip(long bytes) {
        long skipped = Math.max(0, Math.min(bytes, length - position));
        position += skipped;
        return skipped;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
