package io.sigdock.dialect.keysight;

import static io.sigdock.api.dialect.Leftover.whenAnyOf;
import static io.sigdock.api.dialect.Leftover.whenNot;
import static io.sigdock.api.dialect.Leftover.whenOff;
import static io.sigdock.api.dialect.Leftover.whenOn;

import io.sigdock.api.dialect.Leftover;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import java.util.ArrayList;
import java.util.List;

/** The settings that a last user can leave, for each model and its options, in the order in which they are cleaned. */
final class KeysightLeftovers {
    private final Capabilities capabilities;
    private final List<Leftover> fitted = new ArrayList<>();
    private final boolean family;
    private final boolean analogModulation;
    private final boolean baseband;
    private final boolean vector;

    private KeysightLeftovers(Capabilities capabilities) {
        this.capabilities = capabilities;
        family = capabilities.has(Trait.FAMILY_COMMANDS);
        analogModulation = capabilities.has(Trait.ANALOG_MODULATION);
        baseband = capabilities.has(Capability.PLAY);
        vector = family && capabilities.model().widest(Trait.SAMPLE_RATE).isPresent();
    }

    static List<Leftover> of(Capabilities capabilities) {
        KeysightLeftovers table = new KeysightLeftovers(capabilities);
        table.triggersAndOffsets();
        table.modulations();
        table.player();
        table.leveling();
        table.secondModulations();
        table.basebandFormats();
        return table.fitted;
    }

    private void add(boolean isFitted, Leftover... leftovers) {
        if (isFitted) {
            fitted.addAll(List.of(leftovers));
        }
    }

    private void triggersAndOffsets() {
        add(
                capabilities.has(Capability.SWEEP),
                trigger("sweep-trigger", ":TRIG:SOUR", "the sweep waits for a trigger"),
                trigger("point-trigger", ":LIST:TRIG:SOUR", "each point of the sweep waits for a trigger"));
        add(
                family,
                whenNot(
                        "frequency-offset",
                        ":FREQ:OFFS",
                        0,
                        hertz -> "a frequency offset of " + new Frequency(hertz) + " is set"),
                whenNot(
                        "frequency-multiplier",
                        ":FREQ:MULT",
                        1,
                        factor -> "a frequency multiplier of "
                                + factor.stripTrailingZeros().toPlainString() + " is set"),
                whenNot("power-offset", ":POW:OFFS", 0, db -> "a level offset of " + new Decibels(db) + " is set"));
    }

    private static Leftover trigger(String name, String header, String text) {
        return whenAnyOf(name, header, text, List.of("BUS", "EXT", "KEY", "LAN", "ALAR"), List.of("IMM", "TIM"));
    }

    private void modulations() {
        add(
                analogModulation,
                whenOn("am", ":AM:STAT", "AM (amplitude modulation) is on"),
                whenOn("fm", ":FM:STAT", "FM (frequency modulation) is on"),
                whenOn("pm", ":PM:STAT", "PM (phase modulation) is on"));
        add(capabilities.has(Trait.PULSE_MODULATION), whenOn("pulse", ":PULM:STAT", "pulse modulation is on"));
    }

    private void player() {
        String name = "player-trigger";
        String waits = "the waveform player waits for a trigger";
        add(
                baseband,
                Leftover.playingWaveform(KeysightCommands.ALL),
                whenAnyOf(name, ":RAD:ARB:TRIG:TYPE", waits, List.of("SING", "GATE", "SADV"), List.of("CONT"))
                        .or(whenAnyOf(
                                name, ":RAD:ARB:TRIG:TYPE:CONT", waits, List.of("TRIG", "RES"), List.of("FREE"))));
        add(
                baseband && capabilities.has(Trait.NOISE),
                whenOn("noise", ":RAD:ARB:NOIS:STAT", "real-time noise (AWGN) is on"));
        add(
                baseband && family,
                whenNot(
                        "baseband-offset",
                        ":RAD:ARB:BAS:FREQ:OFFS",
                        0,
                        hertz -> "a baseband frequency offset of " + new Frequency(hertz) + " is set"));
        add(
                vector,
                whenAnyOf("iq-polarity", ":DM:POL", "the I/Q polarity is inverted", List.of("INV"), List.of("NORM")),
                whenOn("iq-adjustments", ":DM:IQAD:STAT", "I/Q adjustment is on"));
    }

    private void leveling() {
        add(
                capabilities.has(Trait.LOGARITHMIC_SWEEP),
                whenAnyOf(
                        "sweep-spacing",
                        ":SWE:SPAC",
                        "the sweep spacing is logarithmic",
                        List.of("LOG"),
                        List.of("LIN")));
        add(family, whenOff("alc", ":POW:ALC", "the ALC is off"));
        add(capabilities.has(Trait.ATTENUATOR), whenOff("attenuator-hold", ":POW:ATT:AUTO", "the attenuator is held"));
        add(
                family,
                whenOff("modulation-off", ":OUTP:MOD", "the master switch of all modulation is off"),
                whenOn("flatness", ":CORR:STAT", "user flatness correction is on"),
                whenOn("power-reference", ":POW:REF:STAT", "the amplitude reference is on"),
                whenOn("frequency-reference", ":FREQ:REF:STAT", "the frequency reference is on"));
        add(
                capabilities.has(Trait.EXTERNAL_LEVELING),
                whenAnyOf(
                        "alc-source",
                        ":POW:ALC:SOUR",
                        "the ALC levels on an external detector",
                        List.of("DIOD", "MMH"),
                        List.of("INT")));
    }

    private void secondModulations() {
        add(
                analogModulation && capabilities.has(Trait.SECOND_SOURCES),
                whenOn("am-2", ":AM2:STAT", "AM on path 2 is on"),
                whenOn("fm-2", ":FM2:STAT", "FM on path 2 is on"),
                whenOn("pm-2", ":PM2:STAT", "PM (phase modulation) on path 2 is on"));
        add(capabilities.has(Trait.WIDEBAND_AM), whenOn("wideband-am", ":AM:WID:STAT", "wideband AM is on"));
    }

    private void basebandFormats() {
        add(
                baseband && capabilities.has(Trait.NOISE),
                whenOn("noise-generator", ":RAD:AWGN:RT:STAT", "the real-time noise generator is on"));
        add(
                capabilities.has(Capability.REAL_TIME_DATA),
                whenOn("custom-format", ":RAD:CUST:STAT", "the custom real-time format is on"));
        add(
                baseband && capabilities.has(Trait.PHASE_NOISE),
                whenOn("phase-noise", ":RAD:PHAS:NOIS:STAT", "added phase noise is on"));
        add(
                baseband && capabilities.has(Trait.EQUALIZER),
                whenOn("equalizer", ":DM:INT:EQU:FILT:STAT", "the equalization filter is on"));
        add(
                vector,
                whenAnyOf(
                        "iq-source",
                        ":DM:SOUR",
                        "the I/Q source is not the baseband generator",
                        List.of("EXT", "SUM", "OFF"),
                        List.of("INT", "BBG")),
                // After the baseband formats, which switch it on.
                whenOn("iq-modulation", ":DM:STAT", "I/Q modulation is on"));
    }
}
