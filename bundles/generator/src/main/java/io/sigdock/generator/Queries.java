package io.sigdock.generator;

import java.util.List;

/** The queries about the output that more than one class sends or reads. */
final class Queries {
    static final String FREQUENCY = ":FREQ?";
    static final String LEVEL = ":POW?";
    static final String RF = ":OUTP?";
    static final String UNIT = ":UNIT:POW?";
    static final String FREQUENCY_MODE = ":FREQ:MODE?";
    static final String LEVEL_MODE = ":POW:MODE?";
    static final String FREQUENCY_OFFSET = ":FREQ:OFFS?";
    static final String FREQUENCY_MULTIPLIER = ":FREQ:MULT?";
    static final String LEVEL_OFFSET = ":POW:OFFS?";
    static final String LEVEL_REFERENCE = ":POW:REF:STAT?";
    static final String CORRECTION = ":CORR:STAT?";
    static final String MODULATION = ":OUTP:MOD?";
    static final String PLAYER = ":RAD:ARB:STAT?";
    static final String WAVEFORM = ":RAD:ARB:WAV?";
    static final String POWER_SEARCH = ":POW:ALC:SEAR?";

    /** Every generator answers these. */
    static final List<String> STATE = List.of(FREQUENCY, LEVEL, RF);

    private Queries() {}
}
