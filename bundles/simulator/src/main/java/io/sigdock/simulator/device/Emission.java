package io.sigdock.simulator.device;

/**
 * The signal at a simulated generator's RF connector.
 *
 * @param dbm the highest level, with any level sweep and flatness correction
 * @param waveform the file that is playing, or an empty text
 */
public record Emission(boolean rf, double dbm, String waveform) {}
