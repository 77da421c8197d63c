package io.sigdock.support.scpi;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.scpi.InstrumentError;
import java.util.Optional;

/** Distinguishes a command that the firmware rejects from one that failed while it was carried out. */
public final class RejectedCommands {
    private RejectedCommands() {}

    /** False for a fault of the device, and for a query error, which comes from giving up on a reply. */
    public static boolean isRejection(InstrumentError error) {
        return error.category() == InstrumentError.Category.COMMAND
                || error.category() == InstrumentError.Category.EXECUTION;
    }

    public static boolean isCommandError(InstrumentException failure) {
        return failure.errors().stream().anyMatch(error -> error.category() == InstrumentError.Category.COMMAND);
    }

    /** Runs a step, and returns its command error if it has one. Any other failure is thrown. */
    public static Optional<InstrumentException> of(Runnable step) {
        try {
            step.run();
            return Optional.empty();
        } catch (InstrumentException e) {
            if (!isCommandError(e)) {
                throw e;
            }
            return Optional.of(e);
        }
    }
}
