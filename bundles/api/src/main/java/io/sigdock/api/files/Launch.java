package io.sigdock.api.files;

/** How the player starts, and what a trigger does to it. */
public enum Launch {
    /** Over and over, at once. */
    FREE_RUN,
    /** Over and over, from the first trigger. */
    TRIGGERED,
    /** Over and over, from its start at each trigger. */
    RESTART,
    /** Once for each trigger. */
    SINGLE,
    /** While the trigger is high. */
    GATED,
    /** One step of a sequence for each trigger. */
    ADVANCE
}
