package io.sigdock.api.bus;

/** A bus operation, which acts on an instrument without a message. Later versions may add more. */
public enum BusOperation {
    /** Drops the instrument's input, and any reply that it holds or is preparing. */
    CLEAR,
    TRIGGER,
    /** Reads the status byte, even while the instrument is busy. */
    POLL,
    REMOTE,
    LOCAL,
    /** Remote, with the Local key disabled. On GPIB it acts on the whole bus. */
    LOCKOUT,
    /** Ends the transfer under way. On GPIB it is interface clear, which acts on the whole bus. */
    ABORT,
    /** Keeps other clients out, until {@link #UNLOCK} or the end of the connection. */
    LOCK,
    UNLOCK
}
