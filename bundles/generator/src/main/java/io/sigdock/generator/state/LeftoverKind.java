package io.sigdock.generator.state;

import io.sigdock.api.dialect.Leftover;
import io.sigdock.support.EnumParser;
import java.util.HashMap;
import java.util.Map;

/** The leftovers that the procedures treat specially. Each is recognised by its name. */
public enum LeftoverKind {
    FREQUENCY_SWEEP,
    POWER_SWEEP,
    SWEEP_TRIGGER,
    POINT_TRIGGER,
    SWEEP_SPACING,
    FREQUENCY_OFFSET,
    FREQUENCY_MULTIPLIER,
    FREQUENCY_REFERENCE,
    POWER_OFFSET,
    POWER_REFERENCE,
    FLATNESS,
    AM,
    FM,
    PM,
    PULSE,
    MODULATION_OFF,
    ALC,
    ATTENUATOR_HOLD,
    WAVEFORM,
    PLAYER_TRIGGER,
    NOISE,
    BASEBAND_OFFSET,
    NOISE_GENERATOR,
    CUSTOM_FORMAT,
    IQ_SOURCE,
    IQ_MODULATION,
    /** Bears on every change. */
    OTHER;

    private static final Map<String, LeftoverKind> BY_NAME = new HashMap<>();

    static {
        for (LeftoverKind kind : values()) {
            BY_NAME.put(EnumParser.word(kind), kind);
        }
    }

    static LeftoverKind of(Leftover leftover) {
        return BY_NAME.getOrDefault(leftover.name(), OTHER);
    }
}
