package io.sigdock.api.spi;

import java.io.IOException;

/** Thrown by a link when another client holds the instrument's lock. */
public final class LockedException extends IOException {
    public LockedException() {
        super("it is locked by another client");
    }
}
