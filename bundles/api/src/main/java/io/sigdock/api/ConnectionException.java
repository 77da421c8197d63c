package io.sigdock.api;

import org.jspecify.annotations.Nullable;

/** No connection, a lost one, or a timeout. The next call tries to reconnect. Exit code 3. */
public final class ConnectionException extends SigdockException {
    /** The kind of failure, which decides whether the instrument may have run the message. */
    public enum Reason {
        /** No link could be made; the message was not sent. */
        UNREACHABLE,
        /** The instrument went silent. It may have carried the message out. */
        TIMED_OUT,
        /** The link broke. The instrument may have carried the message out. */
        LOST,
        /** The reply violated IEEE 488.2, or the transport's own protocol. */
        GARBLED,
        /** Another client holds the instrument's lock. */
        LOCKED
    }

    private final Reason reason;

    public ConnectionException(Reason reason, String message, @Nullable Throwable cause) {
        super(3, message, cause);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
