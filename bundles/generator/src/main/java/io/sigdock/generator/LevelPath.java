package io.sigdock.generator;

import io.sigdock.api.quantity.Decibels;
import java.util.Optional;

/**
 * What lies between the level that a generator shows and the level at its connector.
 *
 * @param offset the level shown is this much above the connector's
 * @param relative true if levels count from the amplitude reference
 * @param corrected true if user flatness correction is on
 * @param swept true if the level follows a sweep
 * @param waveform the waveform that is playing, where a limit makes that matter
 */
record LevelPath(Decibels offset, boolean relative, boolean corrected, boolean swept, Optional<String> waveform) {
    /** The name in a reply such as {@code WFM1:name}, {@code name@WFM1} or a path. */
    static String waveformName(String file) {
        return file.replaceFirst("^.*[:/]", "").replaceFirst("@.*", "");
    }
}
