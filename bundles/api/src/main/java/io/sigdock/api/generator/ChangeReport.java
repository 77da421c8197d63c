package io.sigdock.api.generator;

import java.util.List;

/**
 * The findings of a change, apart from frequency, level and RF. *
 *
 * @param leftovers settings that change the signal, were not asked for and are still in force
 * @param cleaned such settings that the change switched off
 * @param warnings faults that the generator reports with RF on, and other reasons to doubt the level
 * @param readBack the other settings that were asked for, as the generator reported them
 */
public record ChangeReport(List<Finding> leftovers, List<Finding> cleaned, List<Finding> warnings, Settings readBack) {
    public static final ChangeReport EMPTY = new ChangeReport(List.of(), List.of(), List.of(), Settings.NONE);

    public ChangeReport {
        leftovers = List.copyOf(leftovers);
        cleaned = List.copyOf(cleaned);
        warnings = List.copyOf(warnings);
    }
}
