package io.sigdock.simulator.scpi;

import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The answer to one query: text, and perhaps the block that it heads. */
public record Reply(String text, @Nullable BlockData block) {
    public static Reply of(String text) {
        return new Reply(text, null);
    }

    /** Retains the data until the reply has been sent, even if its file is deleted. */
    public static Reply of(BlockData data) {
        return new Reply(blockHeader(data), data.retain());
    }

    public static String blockHeader(BlockData data) {
        String length = Long.toString(data.size());
        return "#" + length.length() + length;
    }

    public static String quote(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    public static String integer(long value) {
        return (value >= 0 ? "+" : "") + value;
    }

    /** In the generators' own style, {@code +1.00000000000E+009}, with more digits where the value has them. */
    public static String real(BigDecimal value) {
        return real(value, 11);
    }

    public static String real(BigDecimal value, int leastDecimals) {
        BigDecimal stripped = value.stripTrailingZeros();
        int exponent = value.signum() == 0 ? 0 : stripped.precision() - stripped.scale() - 1;
        BigDecimal mantissa = stripped.movePointLeft(exponent);
        return String.format(
                Locale.ROOT,
                "%s%sE%+04d",
                value.signum() < 0 ? "" : "+",
                mantissa.setScale(Math.max(leastDecimals, mantissa.scale())).toPlainString(),
                exponent);
    }
}
