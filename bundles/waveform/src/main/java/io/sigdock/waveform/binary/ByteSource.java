package io.sigdock.waveform.binary;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Bytes that can be read any number of times: a file, or something that is unpacked or joined from one. */
public interface ByteSource {
    /** A stream that starts so many bytes in. It need not be buffered. */
    InputStream open(long offset) throws IOException;

    /** The bytes of a file, unchanged. */
    record PlainFile(Path file) implements ByteSource {
        @Override
        public InputStream open(long offset) throws IOException {
            return skipped(Files.newInputStream(file), offset);
        }
    }

    /** Closes the stream if it is too short. */
    static InputStream skipped(InputStream in, long bytes) throws IOException {
        try {
            in.skipNBytes(bytes);
            return in;
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }
}
