package io.sigdock.api;

import io.sigdock.api.scpi.InstrumentError;
import java.util.Optional;

/**
 * One fact that sigdock relies on, as an instrument bears it out.
 *
 * @param query nothing for a step that changes the instrument
 * @param reply as it came; it may hold a serial number or an address
 * @param error what the instrument queued for the query or the step
 * @param remark how it differs; empty if it works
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
