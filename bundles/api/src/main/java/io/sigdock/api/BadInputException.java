package io.sigdock.api;

import org.jspecify.annotations.Nullable;

/** Bad usage or input, or a limit exceeded. The call did not change the instrument. Exit code 2. */
public class BadInputException extends SigdockException {
    public BadInputException(String message) {
        this(message, null);
    }

    public BadInputException(String message, @Nullable Throwable cause) {
        super(2, message, cause);
    }
}
