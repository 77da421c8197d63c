package io.sigdock.simulator.device.model;

import io.sigdock.api.simulator.KeysightHardware;
import java.util.Set;

/** A simulated Keysight generator's hardware, in the units that its commands work in. */
public record Hardware(String model, Set<String> options, KeysightHardware fitted) {
    public KeysightHardware.Series series() {
        return fitted.series();
    }

    public boolean isMxg() {
        return series() == KeysightHardware.Series.MXG;
    }

    public boolean has(String option) {
        return options.contains(option);
    }

    public boolean vector() {
        return fitted.vector();
    }

    public double minHertz() {
        return fitted.frequencies().min().hertz().doubleValue();
    }

    public double maxHertz() {
        return fitted.frequencies().max().hertz().doubleValue();
    }

    public double minDbm() {
        return fitted.levels().min().dbm().doubleValue();
    }

    public double maxDbm() {
        return fitted.levels().max().dbm().doubleValue();
    }

    /** Zero without a baseband generator. */
    public double maxClock() {
        return fitted.maxSampleRate().map(rate -> rate.hertz().doubleValue()).orElse(0.0);
    }

    public long waveformBytes() {
        return fitted.waveformBytes();
    }

    public long storedBytes() {
        return fitted.storedBytes();
    }

    public boolean hasBaseband() {
        return fitted.maxSampleRate().isPresent();
    }

    public boolean hasAttenuator() {
        return fitted.attenuator();
    }

    public boolean hasAnalogModulation() {
        return series() == KeysightHardware.Series.ESG || has("UNT");
    }

    public boolean hasPulseModulation() {
        return series() == KeysightHardware.Series.ESG || has("UNU") || has("UNW");
    }

    public boolean hasNoise() {
        return hasBaseband() && has("403");
    }

    public boolean hasPhaseNoise() {
        return hasBaseband() && isMxg() && has("432");
    }
}
