package io.sigdock.waveform.hdf5;

import io.jhdf.HdfFile;
import io.sigdock.api.BadInputException;
import io.sigdock.api.SigdockException;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An open HDF5 file. jHDF trusts what it reads, so every call into it is bounded here, and its errors are reworded. */
final class Hdf5File implements Closeable {
    private static final long SPARE_READING = 16 << 20;

    private final Path file;
    private final BoundedChannel channel;
    private @Nullable HdfFile hdf;

    private Hdf5File(Path file, BoundedChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    static Hdf5File open(Path file) throws IOException {
        return new Hdf5File(file, new BoundedChannel(Files.newByteChannel(file)));
    }

    <T> T call(Function<HdfFile, T> action) throws IOException {
        channel.allowed = 4 * channel.size() + SPARE_READING;
        try {
            // Given a plain channel, jHDF maps nothing into memory, and so keeps no lock on the file.
            hdf = hdf == null ? new HdfFile(channel, URI.create("file:/signal")) : hdf;
            return action.apply(hdf);
        } catch (SigdockException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // jHDF allocates a damaged length unchecked, and a damaged tree can contain itself.
            throw damaged(file, e);
        }
    }

    static BadInputException damaged(Path file, @Nullable Throwable cause) {
        return new BadInputException(
                file
                        + " is damaged or truncated, or uses a part of HDF5 that is not read. Copy it again, or save it with"
                        + " save(name, 'variable', '-v7').",
                cause);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    /** Limits the reads, so that a cyclic structure cannot cause an endless walk. */
    private static final class BoundedChannel implements SeekableByteChannel {
        private final SeekableByteChannel file;
        private long allowed;

        BoundedChannel(SeekableByteChannel file) {
            this.file = file;
        }

        @Override
        public int read(ByteBuffer into) throws IOException {
            allowed -= into.remaining();
            if (allowed < 0) {
                throw new IOException("its structure does not end");
            }
            return file.read(into);
        }

        @Override
        public int write(ByteBuffer from) {
            throw new NonWritableChannelException();
        }

        @Override
        public long position() throws IOException {
            return file.position();
        }

        @Override
        public SeekableByteChannel position(long position) throws IOException {
            file.position(position);
            return this;
        }

        @Override
        public long size() throws IOException {
            return file.size();
        }

        @Override
        public SeekableByteChannel truncate(long size) {
            throw new NonWritableChannelException();
        }

        @Override
        public boolean isOpen() {
            return file.isOpen();
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }
}
