package io.sigdock.api.files;

/** How the player starts, and what a trigger does to it. */
public enum Launch {
    /** Over and over, at once. */
    FREE_RUN,
    /** Repeats from the first trigger on. */
    TRIGGERED,
    /** Repeats, and starts again at each trigger. */
    RESTART,
    /** Once for each trigger. */
    SINGLE,
    /** While the trigger is high. */
    GATED,
    /** One step of a sequence for each trigger. */
    ADVANCE
}
