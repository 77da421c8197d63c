package io.sigdock.api.simulator;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.quantity.Range;
import java.util.Optional;

/**
 * What a simulated Agilent or Keysight generator has with its options. The simulator has their commands.
 *
 * @param vector true if it has an I/Q modulator
 * @param maxSampleRate nothing without a baseband generator
 * @param waveformBytes the size of the volatile memory
 * @param storedBytes the size of the non-volatile memory
 */
public record KeysightHardware(
        Series series,
        Range<Frequency> frequencies,
        Range<Power> levels,
        boolean attenuator,
        boolean vector,
        Optional<Frequency> maxSampleRate,
        long waveformBytes,
        long storedBytes) {

    /** Decides the commands that it has, and its quirks. Later versions may add more. */
    public enum Series {
        MXG,
        ESG,
        PSG
    }
}
