package io.sigdock.simulator.scpi;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a block or a file. Large ones are in a temporary file, which is deleted when the last holder releases
 * it.
 */
public final class BlockData {
    private static final int LARGEST_IN_MEMORY = 4096;
    private static final int LARGEST_PARSED = 1 << 26;

    private final long size;
    private final @Nullable ByteBuffer memory;
    private final @Nullable FileChannel file;
    private final AtomicInteger holders = new AtomicInteger(1);

    private BlockData(long size, @Nullable ByteBuffer memory, @Nullable FileChannel file) {
        this.size = size;
        this.memory = memory;
        this.file = file;
    }

    /** Zeros, which take no memory. Appended bytes are discarded. */
    public static BlockData zeros(long size) {
        return new BlockData(size, null, null);
    }

    /** Fills a new one. */
    public interface Content {
        void writeTo(DataOutputStream out) throws IOException;
    }

    public static BlockData of(byte[] bytes) {
        return new BlockData(bytes.length, ByteBuffer.wrap(bytes), null);
    }

    /** Writes data whose size is not known in advance. */
    public static BlockData written(Content content) {
        BlockData open = zeros(0);
        try {
            open = toBeFilled(Long.MAX_VALUE);
            FileChannel channel = requireNonNull(open.file);
            DataOutputStream out =
                    new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel), 65_536));
            content.writeTo(out);
            out.flush();
            return new BlockData(channel.size(), null, channel);
        } catch (IOException e) {
            open.release();
            throw new ScpiError(-250, "Mass storage error");
        }
    }

    public InputStream open() {
        return new BufferedInputStream(
                new InputStream() {
                    private long position;

                    @Override
                    public int read() throws IOException {
                        byte[] one = new byte[1];
                        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
                    }

                    @Override
                    public int read(byte[] into, int offset, int most) throws IOException {
                        int count = position == size ? -1 : BlockData.this.read(position, into, offset, most);
                        position += Math.max(0, count);
                        return count;
                    }
                },
                65_536);
    }

    public byte[] start(int most) {
        try (InputStream in = open()) {
            return in.readNBytes(most);
        } catch (IOException e) {
            throw new ScpiError(-250, "Mass storage error");
        }
    }

    /** All the bytes. Data that is too large to parse is refused. */
    public byte[] bytes() {
        if (size > LARGEST_PARSED) {
            throw new ScpiError(-223, "Too much data");
        }
        return start(LARGEST_PARSED);
    }

    static BlockData toBeFilled(long size) throws IOException {
        if (size <= LARGEST_IN_MEMORY) {
            return new BlockData(size, ByteBuffer.allocate((int) size), null);
        }
        Path path = Files.createTempFile("sigdock-sim-", ".block");
        return new BlockData(
                size,
                null,
                FileChannel.open(
                        path, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE));
    }

    void append(ByteBuffer data) throws IOException {
        if (memory != null) {
            memory.put(data);
        }
        while (file != null && data.hasRemaining()) {
            file.write(data);
        }
    }

    /** Copies some bytes from a position, and returns how many. */
    int read(long position, byte[] into, int offset, int most) throws IOException {
        int count = (int) Math.min(most, size - position);
        if (file != null) {
            return file.read(ByteBuffer.wrap(into, offset, count), position);
        }
        if (memory != null) {
            memory.get((int) position, into, offset, count);
        } else {
            Arrays.fill(into, offset, offset + count, (byte) 0);
        }
        return count;
    }

    public long size() {
        return size;
    }

    public BlockData retain() {
        holders.incrementAndGet();
        return this;
    }

    public void release() {
        try {
            if (holders.decrementAndGet() == 0 && file != null) {
                file.close();
            }
        } catch (IOException ignored) {
            // The system deletes it when the process ends.
        }
    }
}
