package io.sigdock.api;

import io.sigdock.api.scpi.Connection;
import org.osgi.annotation.versioning.ConsumerType;

/** One side of a connected instrument. All sides share one connection, and closing any of them closes it. */
@ConsumerType
public interface Instrument extends AutoCloseable {
    /** The way to raw SCPI. */
    Connection connection();

    default Identity identity() {
        return connection().identity();
    }

    /** Another side of the same instrument. */
    default <T extends Instrument> T as(Class<T> type) {
        return connection().as(type);
    }

    @Override
    default void close() {
        connection().close();
    }
}
