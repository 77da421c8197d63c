package io.sigdock.support;

import java.nio.file.Path;

/** The names that sequences get on a generator when the user gives none. */
public final class SequenceNames {
    // Leaves room for the numbers of nested sequences.
    private static final int MAX_LENGTH = 16;

    private SequenceNames() {}

    /** Two files can get the same name. */
    public static String of(Path file) {
        String stem =
                String.valueOf(file.getFileName()).replaceFirst("\\..*", "").replaceAll("\\W", "_");
        return stem.substring(0, Math.min(MAX_LENGTH, stem.length()));
    }

    /** {@code step} counts from 1. */
    public static String nested(String parent, int step) {
        return parent + "_" + step;
    }
}
