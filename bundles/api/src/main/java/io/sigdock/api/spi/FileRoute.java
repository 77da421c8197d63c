package io.sigdock.api.spi;

import io.sigdock.api.Address;
import io.sigdock.api.files.RemoteFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.time.Duration;
import org.osgi.annotation.versioning.ConsumerType;

/** Carries files to and from a generator by another way than its SCPI connection. */
@ConsumerType
public interface FileRoute {
    /** How a {@code via} for this route begins, such as {@code ftp}. */
    String scheme();

    Channel open(URI via, Address instrument, Duration timeout) throws IOException;

    /** Each call returns only when the generator has the whole file, or has sent it. */
    @ConsumerType
    interface Channel extends Closeable {
        void write(RemoteFile file, InputStream data) throws IOException;

        void read(RemoteFile file, OutputStream data) throws IOException;
    }
}
