package io.sigdock.waveform.binary;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Reads a number that a file's header has as text. */
public final class HeaderNumber {
    private static final int MAX_LENGTH = 100;

    private HeaderNumber() {}

    /** Empty for what is absent, or not a plain decimal number. */
    public static OptionalDouble parse(@Nullable String text) {
        return text != null
                        && text.length() <= MAX_LENGTH
                        && text.strip().matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")
                ? OptionalDouble.of(Double.parseDouble(text))
                : OptionalDouble.empty();
    }
}
