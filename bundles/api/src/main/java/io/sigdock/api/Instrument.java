package io.sigdock.api;

import io.sigdock.api.scpi.Connection;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * One typed interface of a connected instrument. All its interfaces share one connection, and closing any of them
 * closes it.
 */
@ConsumerType
public interface Instrument extends AutoCloseable {
    /** The way to raw SCPI. */
    Connection connection();

    default Identity identity() {
        return connection().identity();
    }

    /** Another typed interface of the same instrument. */
    default <T extends Instrument> T as(Class<T> type) {
        return connection().as(type);
    }

    @Override
    default void close() {
        connection().close();
    }
}
