package io.sigdock.waveform.hdf5;

import io.sigdock.api.spi.Hdf5Files;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/** The shape, type and bytes of one dataset or attribute. */
record Hdf5Array(
        String name,
        Optional<String> unreadable,
        boolean nested,
        String datatype,
        List<Long> shape,
        boolean compressed,
        Bytes bytes)
        implements Hdf5Files.Array {
    /** Opens the elements from an offset on. */
    interface Bytes {
        InputStream open(long offset) throws IOException;
    }

    static Hdf5Array unreadable(String name, String reason) {
        return new Hdf5Array(name, Optional.of(reason), false, "", List.of(), false, held(ByteBuffer.allocate(0)));
    }

    /** For the few bytes that a file keeps in a header. */
    static Bytes held(ByteBuffer buffer) {
        byte[] copy = new byte[buffer.remaining()];
        buffer.duplicate().get(copy);
        return offset -> new ByteArrayInputStream(copy, (int) Math.min(offset, copy.length), copy.length);
    }

    @Override
    public InputStream open(long offset) throws IOException {
        return bytes.open(offset);
    }
}
