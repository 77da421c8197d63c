package io.sigdock.api;

import io.sigdock.api.scpi.InstrumentError;
import java.util.Optional;

/**
 * The result of checking one fact that sigdock relies on.
 *
 * @param query nothing for a step that changes the instrument
 * @param reply unchanged; it may hold a serial number or an address
 * @param error the error that the query or the step queued
 * @param remark how the reply differs from the expected one; empty if it works
 */
public record CheckResult(
        String name,
        Outcome outcome,
        Optional<String> query,
        Optional<String> reply,
        Optional<InstrumentError> error,
        String remark) {
    /** How the instrument took it. */
    public enum Outcome {
        WORKS,
        /** It answered, but not as expected. */
        DIFFERS,
        /** It rejected the query or the command. */
        MISSING
    }
}
