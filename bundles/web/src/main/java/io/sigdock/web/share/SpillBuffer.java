package io.sigdock.web.share;

import io.sigdock.api.scpi.Block;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Buffers bytes in memory, and in a temporary file once there are many. */
final class SpillBuffer extends OutputStream implements Block {
    private static final int IN_MEMORY = 64 * 1024;

    private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
    private @Nullable FileChannel file;
    private long length;

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
        length += count;
        if (file == null && length > IN_MEMORY) {
            file = FileChannel.open(
                    Files.createTempFile("sigdock-", ".block"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            memory.writeTo(Channels.newOutputStream(file));
        }
        (file == null ? memory : Channels.newOutputStream(file)).write(bytes, offset, count);
    }

    @Override
    public long length() {
        return length;
    }

    /** Once only. */
    @Override
    public InputStream open() throws IOException {
        return file == null
                ? new ByteArrayInputStream(memory.toByteArray())
                : Channels.newInputStream(file.position(0));
    }

    void sendTo(OutputStream out) throws IOException {
        if (file != null) {
            open().transferTo(out);
        } else if (length > 0) {
            memory.writeTo(out);
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
