package io.sigdock.api;

import io.sigdock.api.scpi.InstrumentError;
import org.osgi.annotation.versioning.ConsumerType;

/** Hears what is worth knowing but fails nothing. Only {@link #waiting} is not called on the thread that made the call. */
@ConsumerType
@FunctionalInterface
public interface Listener {
    /** Writes each note to the {@code io.sigdock} system logger. */
    Listener LOG = note -> System.getLogger("io.sigdock").log(System.Logger.Level.INFO, note);

    void note(String text);

    /** An error that was waiting in the instrument's queue, which no command of this connection caused. */
    default void earlierError(InstrumentError error) {
        note("earlier error on the instrument: " + error);
    }

    /** A slow operation is still under way. This comes on another thread, and is dropped by default. */
    default void waiting(String text) {}
}
