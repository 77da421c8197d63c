package io.sigdock.api.scpi;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.osgi.annotation.versioning.ConsumerType;

/** Bytes of a known length that are made while they are sent, so that they need not fit in memory. */
@ConsumerType
public interface Block {
    /** The most that the nine digits of a block's header can announce. */
    long MAX_LENGTH = 999_999_999;

    long length();

    /** A new stream of exactly {@link #length} bytes, which the caller closes. */
    InputStream open() throws IOException;

    static Block of(byte[] bytes) {
        byte[] copy = bytes.clone();
        return new Block() {
            @Override
            public long length() {
                return copy.length;
            }

            @Override
            public InputStream open() {
                return new ByteArrayInputStream(copy);
            }
        };
    }
}
