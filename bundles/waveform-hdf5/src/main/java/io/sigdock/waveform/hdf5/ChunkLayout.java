package io.sigdock.waveform.hdf5;

import io.jhdf.AbstractNode;
import io.jhdf.ObjectHeader;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.object.message.FilterPipelineMessage;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How a dataset is cut into chunks.
 *
 * @param address of its header in the file
 * @param filters their ids, in the order in which they were applied
 */
record ChunkLayout(long address, List<Integer> shape, List<Integer> chunk, int elementBytes, List<Integer> filters) {
    /** For one chunk, and for the chunks that lie side by side across the channels. */
    static final int MAX_MEBIBYTES = 32;

    static ChunkLayout of(ChunkedDataset dataset) {
        ObjectHeader header = ((AbstractNode) dataset).getHeader();
        return new ChunkLayout(
                dataset.getAddress(),
                IntStream.of(dataset.getDimensions()).boxed().toList(),
                IntStream.of(dataset.getChunkDimensions()).boxed().toList(),
                dataset.getDataType().getSize(),
                header.hasMessageOfType(FilterPipelineMessage.class)
                        ? header.getMessageOfType(FilterPipelineMessage.class).getFilters().stream()
                                .map(FilterPipelineMessage.FilterInfo::getId)
                                .toList()
                        : List.of());
    }

    /** Why it cannot be read. */
    Optional<String> objection() {
        if (shape.isEmpty() || chunk.size() != shape.size() || chunk.stream().anyMatch(side -> side < 1)) {
            return Optional.of("damaged chunks");
        }
        if (!filters.stream().allMatch(ChunkFilters::knows)) {
            return Optional.of("packed with other than gzip or LZF");
        }
        double bytes = chunk.stream().mapToDouble(side -> side).reduce(elementBytes, (a, b) -> a * b);
        return bytes * chunksKept() > MAX_MEBIBYTES << 20
                ? Optional.of("chunks larger than the limit of " + MAX_MEBIBYTES + " MiB")
                : Optional.empty();
    }

    int chunkBytes() {
        return chunk.stream().reduce(elementBytes, (a, b) -> a * b);
    }

    /** The last side that is longer than 1, along which elements are neighbours. */
    int fastestSide() {
        return IntStream.range(0, shape.size())
                .filter(n -> shape.get(n) > 1)
                .max()
                .orElse(0);
    }

    /** A matrix of many short rows needs all chunks across a row at once. Long rows are read a chunk at a time. */
    int chunksKept() {
        int side = fastestSide();
        boolean shortRows = IntStream.range(0, side).anyMatch(n -> shape.get(n) >= shape.get(side));
        return shortRows ? (shape.get(side) - 1) / chunk.get(side) + 1 : 1;
    }
}
