package io.sigdock.api.status;

/** The beginning or the end of a condition. A standard event has only a beginning. */
public enum Edge {
    RISING,
    FALLING,
    /** For subscribing. An event is always one of the others. */
    BOTH
}
