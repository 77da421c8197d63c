package io.sigdock.api.files;

/** How the level is regulated while a waveform plays. */
public enum AlcMode {
    /** The ALC measures all the time, which suits a continuous signal. */
    ON,
    /** The ALC measures only during the bursts, which a marker indicates. */
    HOLD,
    /** The ALC is off, and a power search sets the level once RF is on. */
    OFF
}
