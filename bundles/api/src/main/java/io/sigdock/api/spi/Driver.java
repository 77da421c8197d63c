package io.sigdock.api.spi;

import io.sigdock.api.Identity;
import io.sigdock.api.Instrument;
import io.sigdock.api.scpi.Connection;
import org.osgi.annotation.versioning.ConsumerType;

/** Adds a typed interface to instruments, which users reach through {@link Connection#as}. Mark the component with {@link SigdockDriver}. */
@ConsumerType
public interface Driver<T extends Instrument> {
    /** The interface that users ask for. */
    Class<T> type();

    /** How specifically a driver supports an instrument, from least to most. */
    enum Support {
        /** The driver is never used for this instrument. */
        NONE,
        /** The driver is generic, or checks the instrument itself when it is attached. */
        ANY,
        /** The driver is for the instruments of this maker. */
        MAKER,
        /** The driver is for this model. */
        MODEL
    }

    /**
     * Of the drivers for one type, the most specific is used, and among equals the one with the highest service ranking.
     * This is asked before each call, so it must be quick and do no I/O.
     *
     * @param identity has the model that the user named, if any. Its fields are empty if it was not read
     */
    default Support supports(Identity identity) {
        return Support.ANY;
    }

    /**
     * Makes that interface for one instrument, without changing the instrument. It must keep nothing that cannot be
     * asked again, because it is made anew when this bundle is replaced.
     */
    T attach(Connection connection);
}
