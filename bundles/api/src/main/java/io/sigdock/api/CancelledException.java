package io.sigdock.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An RF off, an interrupt or a shutdown ended the call. It may have done some of its steps. Exit code 1. */
public final class CancelledException extends InstrumentException {
    public CancelledException(String message, @Nullable Throwable cause) {
        super(message, List.of(), cause);
    }
}
