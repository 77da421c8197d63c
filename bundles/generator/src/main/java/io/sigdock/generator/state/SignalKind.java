package io.sigdock.generator.state;

/** What a change is to put on the air, which decides what counts as a leftover. */
public enum SignalKind {
    CARRIER,
    WAVEFORM,
    STEP_SWEEP,
    LIST_SWEEP,
    /** The signal is taken as it is, as after a recall. */
    AS_FOUND;

    boolean isSweep() {
        return this == STEP_SWEEP || this == LIST_SWEEP;
    }
}
