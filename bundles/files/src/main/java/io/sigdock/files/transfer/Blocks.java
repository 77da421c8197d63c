package io.sigdock.files.transfer;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Progress;
import io.sigdock.api.scpi.Block;
import io.sigdock.support.LazyBlock;
import io.sigdock.support.MessageText;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** Makes blocks from files, and counts the bytes of streams. */
public final class Blocks {
    private Blocks() {}

    public static Block of(Path file) {
        try {
            long size = Files.size(file);
            if (!Files.isRegularFile(file) || size == 0 || size > Block.MAX_LENGTH) {
                throw new BadInputException(
                        file + " must be a plain file of 1 to " + MessageText.count(Block.MAX_LENGTH) + " bytes.");
            }
            Files.newInputStream(file).close();
            return new LazyBlock(size, () -> Files.newInputStream(file));
        } catch (IOException e) {
            throw MessageText.cannot("read", file, e);
        }
    }

    /** {@code moved} is given the size of each part. */
    public static Block counted(Block data, LongConsumer moved) {
        return new LazyBlock(data.length(), () -> new FilterInputStream(data.open()) {
            @Override
            public int read(byte[] into, int offset, int most) throws IOException {
                int count = in.read(into, offset, most);
                moved.accept(Math.max(0, count));
                return count;
            }
        });
    }

    public static OutputStream counted(OutputStream data, LongConsumer moved) {
        return new FilterOutputStream(data) {
            @Override
            public void write(byte[] part, int offset, int count) throws IOException {
                out.write(part, offset, count);
                moved.accept(count);
            }
        };
    }

    /** Sums the parts and reports the progress, which never exceeds the total. */
    public static LongConsumer meter(Progress progress, String step, long total) {
        AtomicLong done = new AtomicLong();
        return part -> progress.update(step, Math.min(total, done.addAndGet(part)), total);
    }
}
