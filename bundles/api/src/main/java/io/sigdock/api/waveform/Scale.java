package io.sigdock.api.waveform;

import io.sigdock.api.BadInputException;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a signal's values become DAC counts. Nothing wraps or clips. */
public final class Scale {
    /** The largest gain that keeps the interpolated signal within the DAC's range, less a margin of 5%. */
    public static final Scale AUTO = new Scale("auto", null);

    /** 16-bit integers pass bit for bit. Floats map 1.0 to 32767, and a value beyond that is refused. */
    public static final Scale NONE = new Scale("none", null);

    private static final Pattern PERCENT = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?)\\s*%");

    private final String name;
    private final @Nullable Double percent;

    private Scale(String name, @Nullable Double percent) {
        this.name = name;
        this.percent = percent;
    }

    /** The largest I or Q sample becomes this share of 32767. */
    public static Scale percent(double share) {
        if (!(share >= 0.01 && share <= 100)) {
            throw new BadInputException("A scale must be from 0.01% to 100%, not " + share + "%.");
        }
        return new Scale(BigDecimal.valueOf(share).stripTrailingZeros().toPlainString() + "%", share);
    }

    /** Reads {@code auto}, {@code none} or a percentage such as {@code 70%}. */
    public static Scale parse(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        Matcher share = PERCENT.matcher(word);
        if (share.matches()) {
            return percent(Double.parseDouble(share.group(1)));
        }
        return switch (word) {
            case "auto" -> AUTO;
            case "none" -> NONE;
            default ->
                throw new BadInputException(
                        "'" + text + "' is not a scale. Write auto, none or a percentage such as 70%.");
        };
    }

    public OptionalDouble percent() {
        return percent == null ? OptionalDouble.empty() : OptionalDouble.of(percent);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Scale scale && name.equals(scale.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
