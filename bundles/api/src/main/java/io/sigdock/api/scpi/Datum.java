package io.sigdock.api.scpi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.InstrumentException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One value of an answer. Reading it as a type that it is not throws an {@link InstrumentException}.
 *
 * @param text the value as the instrument sent it, one character for each byte
 */
public record Datum(String text) {
    private static final int MAX_NUMBER_LENGTH = 300;
    private static final int SHOWN = 60;
    private static final Pattern DECIMAL = Pattern.compile(
            "(?<number>[+-]?(\\d+\\.?\\d*|\\.\\d+)(\\s*E\\s*[+-]?0*\\d{1,3})?)(\\s*((?<prefix>[KMG]?)HZ|DBM?|S|PCT|%|RAD))?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern RADIX = Pattern.compile("#(H[0-9A-F]+|Q[0-7]+|B[01]+)", Pattern.CASE_INSENSITIVE);
    private static final Pattern BLOCK_HEADER = Pattern.compile("#\\d");
    private static final double NOT_A_NUMBER = 9.91e37;
    private static final double INFINITY = 9.9e37;

    /** An integer, decimal, exponent, {@code #H}, {@code #Q} or {@code #B} number, with every digit. It may be quoted, or end in a unit such as {@code HZ} or {@code DBM}. */
    public BigDecimal decimal() {
        BigDecimal number = number();
        if (!Double.isFinite(special(number.doubleValue()))) {
            throw notA("finite number");
        }
        return number;
    }

    /** The number, with SCPI's codes for NaN and the infinities turned into Java's. */
    public double asDouble() {
        return switch (text.toUpperCase(Locale.ROOT)) {
            case "NAN" -> Double.NaN;
            case "INF", "+INF" -> Double.POSITIVE_INFINITY;
            case "NINF", "-INF" -> Double.NEGATIVE_INFINITY;
            default -> special(number().doubleValue());
        };
    }

    /** A whole number, in whichever form it was written. */
    public long asLong() {
        try {
            return decimal().longValueExact();
        } catch (ArithmeticException e) {
            throw notA("whole number");
        }
    }

    public boolean asBoolean() {
        return string().equalsIgnoreCase("ON") || (!string().equalsIgnoreCase("OFF") && asLong() != 0);
    }

    /** A string without its quotes, or other text as it is. */
    public String string() {
        String quote = text.length() < 2 ? "" : text.substring(0, 1);
        boolean quoted = (quote.equals("\"") || quote.equals("'")) && text.endsWith(quote);
        return quoted ? text.substring(1, text.length() - 1).replace(quote + quote, quote) : text;
    }

    /** The data of a block. */
    public byte[] bytes() {
        if (!BLOCK_HEADER.matcher(text).lookingAt() || text.length() < 2 + text.charAt(1) - '0') {
            throw notA("block");
        }
        return text.substring(2 + text.charAt(1) - '0').getBytes(ISO_8859_1);
    }

    private BigDecimal number() {
        if (text.length() > MAX_NUMBER_LENGTH) {
            throw notA("number");
        }
        Matcher decimal = DECIMAL.matcher(string().strip());
        if (decimal.matches()) {
            String prefix =
                    Objects.requireNonNullElse(decimal.group("prefix"), "").toUpperCase(Locale.ROOT);
            return new BigDecimal(decimal.group("number").replaceAll("\\s", ""))
                    .scaleByPowerOfTen(prefix.isEmpty() ? 0 : 3 + 3 * "KMG".indexOf(prefix));
        }
        if (!RADIX.matcher(text).matches()) {
            throw notA("number");
        }
        int radix =
                switch (text.charAt(1)) {
                    case 'H', 'h' -> 16;
                    case 'Q', 'q' -> 8;
                    default -> 2;
                };
        return new BigDecimal(new BigInteger(text.substring(2), radix));
    }

    // Instruments that compute in single precision miss the codes in the last digits.
    private static double special(double value) {
        if (Math.abs(value / NOT_A_NUMBER - 1) < 1e-6) {
            return Double.NaN;
        }
        return Math.abs(Math.abs(value) / INFINITY - 1) < 1e-6 ? value * Double.POSITIVE_INFINITY : value;
    }

    private InstrumentException notA(String what) {
        String shown = text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text;
        return new InstrumentException("The instrument answered '" + shown + "' where a " + what + " was expected.");
    }

    @Override
    public String toString() {
        return text;
    }
}
