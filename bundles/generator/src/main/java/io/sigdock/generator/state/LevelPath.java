package io.sigdock.generator.state;

import io.sigdock.api.quantity.Decibels;
import java.util.Optional;

/**
 * The settings that make the level at the connector differ from the level shown. *
 *
 * @param offset the level shown is this much above the connector's
 * @param relative true if levels count from the amplitude reference
 * @param corrected true if user flatness correction is on
 * @param swept true if the level follows a sweep
 * @param waveform the waveform that is playing, where a limit makes that matter
 */
public record LevelPath(
        Decibels offset, boolean relative, boolean corrected, boolean swept, Optional<String> waveform) {
    public static final Decibels ZERO_DB = Decibels.of(0);
}
