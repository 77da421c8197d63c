package io.sigdock.api.quantity;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A frequency or a sample rate. It is decimal, so 44 GHz keeps its millihertz. */
public record Frequency(BigDecimal hertz) implements Comparable<Frequency> {
    private static final String WHAT = "a frequency. Write it like 2.4GHz, 100 kHz or 2.4e9";
    private static final Pattern UNIT = Pattern.compile("([kmg]?)(?:hz|sa/s|s/s|sps|sa|)");
    private static final List<String> UNITS = List.of("Hz", "kHz", "MHz", "GHz");

    public Frequency {
        hertz = Typed.normal(hertz);
    }

    public static Frequency hz(double value) {
        return new Frequency(Typed.of(value));
    }

    public static Frequency khz(double value) {
        return new Frequency(Typed.of(value).movePointRight(3));
    }

    public static Frequency mhz(double value) {
        return new Frequency(Typed.of(value).movePointRight(6));
    }

    public static Frequency ghz(double value) {
        return new Frequency(Typed.of(value).movePointRight(9));
    }

    /** Reads {@code 2.4GHz}, {@code 2.4 ghz}, {@code 2.4e9}, {@code 48k} or {@code 10 MSa/s}. As in SCPI, m is mega. */
    public static Frequency parse(String text) {
        Typed typed = Typed.parse(text, WHAT);
        Matcher unit = UNIT.matcher(typed.lowerCaseUnit());
        if (!unit.matches()) {
            throw Typed.notA(text, WHAT);
        }
        int thousands = unit.group(1).isEmpty() ? 0 : 1 + "kmg".indexOf(unit.group(1));
        return new Frequency(typed.number().movePointRight(3 * thousands));
    }

    @Override
    public int compareTo(Frequency other) {
        return hertz.compareTo(other.hertz);
    }

    /** Every digit, in the handiest unit: {@code 446.00625 MHz}. */
    @Override
    public String toString() {
        int thousands = Math.max(0, Math.min(3, (hertz.precision() - hertz.scale() - 1) / 3));
        return hertz.movePointLeft(3 * thousands).stripTrailingZeros().toPlainString() + " " + UNITS.get(thousands);
    }
}
