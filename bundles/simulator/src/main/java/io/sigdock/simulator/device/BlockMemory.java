package io.sigdock.simulator.device;

import io.sigdock.api.scpi.Block;
import io.sigdock.api.simulator.SimulatedInstrument;
import io.sigdock.simulator.scpi.BlockData;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import java.io.InputStream;
import java.util.Map;
import java.util.TreeMap;

/** The file memory of an instrument that a family defines. Every call holds the device's lock. */
final class BlockMemory implements SimulatedInstrument.FileMemory {
    private record SharedBlock(BlockData data) implements Block {
        @Override
        public long length() {
            return data.size();
        }

        @Override
        public InputStream open() {
            return data.open();
        }
    }

    private final long capacityBytes;
    private final Map<String, BlockData> files = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    BlockMemory(long capacityBytes) {
        this.capacityBytes = capacityBytes;
    }

    static Block asBlock(BlockData data) {
        return new SharedBlock(data);
    }

    /** The caller releases it. The simulator's own blocks are shared, and any other is copied. */
    static BlockData retained(Block block) {
        if (block instanceof SharedBlock shared) {
            return shared.data().retain();
        }
        return BlockData.written(out -> {
            try (InputStream in = block.open()) {
                in.transferTo(out);
            }
        });
    }

    private long usedBytes() {
        return files.values().stream().mapToLong(BlockData::size).sum();
    }

    @Override
    public void put(String name, Block data) {
        BlockData old = files.get(name);
        if (usedBytes() - (old == null ? 0 : old.size()) + data.length() > capacityBytes) {
            throw new ScpiError(-254, "Media full");
        }
        files.put(name, retained(data));
        if (old != null) {
            old.release();
        }
    }

    @Override
    public Block get(String name) {
        return asBlock(existing(name));
    }

    @Override
    public void delete(String name) {
        existing(name).release();
        files.remove(name);
    }

    private BlockData existing(String name) {
        BlockData data = files.get(name);
        if (data == null) {
            throw new ScpiError(-256, "File name not found");
        }
        return data;
    }

    @Override
    public String catalog() {
        StringBuilder reply = new StringBuilder(usedBytes() + "," + (capacityBytes - usedBytes()));
        files.forEach((name, data) -> reply.append(',').append(Reply.quote(name + ",BIN," + data.size())));
        return reply.toString();
    }

    void wipe() {
        files.values().forEach(BlockData::release);
        files.clear();
    }
}
