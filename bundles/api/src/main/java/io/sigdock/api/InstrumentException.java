package io.sigdock.api;

import io.sigdock.api.scpi.InstrumentError;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The instrument reported an error, or did not do what it was told. Exit code 1. */
public class InstrumentException extends SigdockException {
    private final List<InstrumentError> errors;

    public InstrumentException(String message) {
        this(message, List.of(), null);
    }

    public InstrumentException(String message, List<InstrumentError> errors, @Nullable Throwable cause) {
        super(1, message, cause);
        this.errors = List.copyOf(errors);
    }

    /** The errors from the error queue; empty when a read-back differed. */
    public List<InstrumentError> errors() {
        return errors;
    }
}
