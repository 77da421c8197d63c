package io.sigdock.waveform.sigmf;

/**
 * A part of a recording that has its own settings.
 *
 * @param start its first sample
 * @param headerBytes what precedes its samples in the data
 * @param carrier in hertz; NaN if it is not stated
 * @param rate the same; only SDRangel and old recorders state one for a capture
 */
record SigmfCapture(long start, long headerBytes, double carrier, double rate) {}
