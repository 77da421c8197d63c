package io.sigdock.api.spi;

import io.sigdock.api.Instrument;
import io.sigdock.api.scpi.Connection;
import org.osgi.annotation.versioning.ConsumerType;

/** Adds a typed side to instruments, which users reach through {@link Connection#as}. */
@ConsumerType
public interface Driver<T extends Instrument> {
    /** The interface that users ask for. */
    Class<T> type();

    /**
     * Makes that side of one instrument, without changing the instrument. It must keep nothing that cannot be asked
     * again, because it is made anew when this bundle is replaced.
     */
    T attach(Connection connection);
}
