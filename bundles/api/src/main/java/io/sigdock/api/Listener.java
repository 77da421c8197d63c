package io.sigdock.api;

import io.sigdock.api.scpi.InstrumentError;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Receives notes and warnings that do not fail a call. Each method but {@link #waiting} runs on the thread that made
 * the call.
 */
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

    /** Reports that a slow operation is still running. It is called on another thread, and does nothing by default. */
    default void waiting(String text) {}
}
