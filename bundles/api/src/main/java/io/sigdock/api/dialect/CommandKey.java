package io.sigdock.api.dialect;

/**
 * Something that a procedure sets, asks or does. A {@link CommandSet} has its spelling. Frequencies are in hertz, times in
 * seconds, and switches {@code ON} or {@code OFF}. A level is sent with its unit, as in {@code -20 DBM}. Later versions
 * may add more.
 */
public enum CommandKey {
    /** Also asked with {@code MIN} and {@code MAX}, which the generator may reject. */
    FREQUENCY,
    /** Also asked with {@code MIN} and {@code MAX}, which the generator may reject. */
    LEVEL,
    RF,
    PRESET,
    /** Takes a register. */
    SAVE_STATE,
    RECALL_STATE,
    /** The unit of the levels in replies, such as {@code DBM} or {@code W}. Without it they are in dBm. */
    LEVEL_UNIT,
    /** {@code CW}, or {@code LIST} for a sweep. */
    FREQUENCY_MODE,
    /** {@code FIX}, or {@code LIST} for a sweep. */
    LEVEL_MODE,
    FREQUENCY_OFFSET,
    FREQUENCY_MULTIPLIER,
    /** In dB. A generator that has an offset must spell it, or the site's limits miss it. */
    LEVEL_OFFSET,
    /** The switch that makes levels relative. A generator that has it must spell it, for the site's limits. */
    LEVEL_REFERENCE,
    /** The master switch of all modulation. */
    MODULATION,
    /** {@code ONCE} runs a search, and {@code ON} has one run after each change. */
    POWER_SEARCH,

    /** The switch of flatness correction. A generator that has it must spell it, for the site's limits. */
    FLATNESS,
    FLATNESS_CLEAR,
    /** Takes a frequency and a correction in dB. */
    FLATNESS_POINT,
    /** Takes a quoted name. */
    FLATNESS_STORE,

    SWEEP_START_FREQUENCY,
    SWEEP_STOP_FREQUENCY,
    SWEEP_START_LEVEL,
    SWEEP_STOP_LEVEL,
    SWEEP_POINTS,
    SWEEP_DWELL,
    /** The point that the sweep is at, from 1. */
    SWEEP_CURRENT_POINT,
    /** {@code LIST} or {@code STEP}. */
    SWEEP_TYPE,
    /** {@code AUTO} or {@code MAN}. */
    SWEEP_ADVANCE,
    /** {@code UP} or {@code DOWN}. */
    SWEEP_DIRECTION,
    /** Takes a trigger's mnemonic. */
    SWEEP_TRIGGER,
    SWEEP_POINT_TRIGGER,
    SWEEP_CONTINUOUS,
    SWEEP_START,
    SWEEP_ABORT,
    LIST_FREQUENCIES,
    LIST_LEVELS,
    LIST_DWELLS,
    /** {@code LIST} or {@code STEP}. */
    LIST_DWELL_TYPE,

    /** The switch of the waveform player. */
    PLAYER,
    /** The file that the player plays. */
    WAVEFORM,
    /** Also asked with {@code MIN} and {@code MAX}, which the generator may reject. */
    SAMPLE_RATE,
    /** In percent. */
    RUNTIME_SCALING,

    /** A query for the files of a directory. */
    CATALOG,
    /** The command takes a file and a block. The query takes a file, and is answered with a block. */
    FILE_DATA,
    DELETE_FILE,
    /** Takes the source and the target. */
    COPY_FILE,
    RENAME_FILE
}
