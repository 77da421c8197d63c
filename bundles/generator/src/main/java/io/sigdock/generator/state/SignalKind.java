package io.sigdock.generator.state;

/** The kind of signal that a change outputs, which decides the settings that count as leftovers. */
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
