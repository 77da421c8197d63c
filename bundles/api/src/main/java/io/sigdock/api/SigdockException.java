package io.sigdock.api;

import org.jspecify.annotations.Nullable;

/** Any expected failure. The message names the cause and, where there is one, the remedy. */
public abstract class SigdockException extends RuntimeException {
    private final int exitCode;

    SigdockException(int exitCode, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.exitCode = exitCode;
    }

    /** The code that the command line exits with after this failure. */
    public final int exitCode() {
        return exitCode;
    }
}
