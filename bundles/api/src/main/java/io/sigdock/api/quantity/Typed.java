package io.sigdock.api.quantity;

import io.sigdock.api.BadInputException;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number and a unit, as a person typed them. */
record Typed(BigDecimal number, String unit) {
    private static final int MAX_LENGTH = 64;
    private static final int MAX_EXPONENT = 40;
    private static final Pattern FORM =
            Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?)\\s*([\\p{L}/%]*)");

    /** Reads the text, or fails saying that it is not {@code what}. */
    static Typed parse(String text, String what) {
        // Text pasted from a document brings typographic minus signs and no-break spaces.
        String plain = text.replace('\u2212', '-')
                .replace('\u2013', '-')
                .replaceAll("\\h", " ")
                .replaceAll("[\u00b5\u03bc]", "u")
                .strip();
        Matcher form = FORM.matcher(plain);
        if (plain.length() > MAX_LENGTH || !form.matches()) {
            throw notA(text, plain.contains(",") ? what + ", with a decimal point and no commas" : what);
        }
        return new Typed(new BigDecimal(form.group(1)), form.group(2));
    }

    /** The number in the base unit. {@code units} has the factor of each unit, by its lower-case name. */
    static BigDecimal scaled(String text, String what, Map<String, Double> units) {
        Typed typed = parse(text, what);
        Double worth = units.get(typed.lowerCaseUnit());
        if (worth == null) {
            throw notA(text, what);
        }
        return typed.number().multiply(of(worth));
    }

    static BadInputException notA(String text, String what) {
        return new BadInputException("'" + text + "' is not " + what + ".");
    }

    /** One spelling for each value, so that 1.0 equals 1. */
    static BigDecimal normal(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        if (Math.abs(stripped.precision() - stripped.scale()) > MAX_EXPONENT) {
            throw new BadInputException(value + " is far outside the range of any instrument. Check the exponent.");
        }
        return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
    }

    static BigDecimal of(double value) {
        if (!Double.isFinite(value)) {
            throw new BadInputException("A quantity must be a finite number, not " + value + ".");
        }
        return BigDecimal.valueOf(value);
    }

    String lowerCaseUnit() {
        return unit.toLowerCase(Locale.ROOT);
    }
}
