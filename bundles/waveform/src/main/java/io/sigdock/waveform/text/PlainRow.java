package io.sigdock.waveform.text;

import java.nio.CharBuffer;
import java.util.stream.IntStream;

/** Reads a row of plain numbers without allocating. Any other row is left to the general reader. */
final class PlainRow {
    private static final int MAX_DIGITS = 18;
    private static final double[] POWERS = IntStream.range(0, 290)
            .mapToDouble(power -> Double.parseDouble("1e" + power))
            .toArray();

    private final char separator;
    private final char decimalMark;
    private char[] text = new char[0];
    private int at;
    private int end;

    PlainRow(Separator separator) {
        this.separator = separator.mark();
        this.decimalMark = separator == Separator.COMMA ? '.' : ',';
    }

    /** True if the line is exactly as many numbers as {@code into} takes. */
    boolean read(CharBuffer line, double[] into) {
        text = line.array();
        at = line.arrayOffset() + line.position();
        end = at + line.remaining();
        skipBlanks();
        for (int n = 0; n < into.length; n++) {
            into[n] = number();
            int afterNumber = at;
            skipBlanks();
            boolean parted = n == into.length - 1
                    ? at == end
                    : separator == ' ' ? at > afterNumber : at < end && text[at++] == separator;
            if (!parted || Double.isNaN(into[n])) {
                return false;
            }
            skipBlanks();
        }
        return true;
    }

    private void skipBlanks() {
        while (at < end && (text[at] == ' ' || text[at] == '\t')) {
            at++;
        }
    }

    private boolean takeMinus() {
        boolean minus = at < end && text[at] == '-';
        if (minus || (at < end && text[at] == '+')) {
            at++;
        }
        return minus;
    }

    private boolean isDigit() {
        return at < end && text[at] >= '0' && text[at] <= '9';
    }

    /** Exact up to 15 digits, and within two units of the last bit beyond. NaN if it is no plain number. */
    private double number() {
        boolean minus = takeMinus();
        if (!isDigit()) {
            return Double.NaN;
        }
        long mantissa = 0;
        int digits = 0;
        int exponent = 0;
        for (; isDigit(); at++, digits++) {
            mantissa = 10 * mantissa + text[at] - '0';
        }
        if (digits > MAX_DIGITS) {
            return Double.NaN;
        }
        if (at + 1 < end && (text[at] == '.' || text[at] == decimalMark)) {
            for (at++; isDigit(); at++) {
                if (mantissa < 100_000_000_000_000_000L) {
                    mantissa = 10 * mantissa + text[at] - '0';
                    exponent--;
                }
            }
        }
        if (at < end && (text[at] == 'e' || text[at] == 'E')) {
            exponent += exponent();
        }
        double value = Math.abs(exponent) >= POWERS.length
                ? Double.NaN
                : exponent < 0 ? (double) mantissa / POWERS[-exponent] : (double) mantissa * POWERS[exponent];
        return minus ? -value : value;
    }

    private int exponent() {
        at++;
        boolean minus = takeMinus();
        int value = isDigit() ? 0 : Short.MAX_VALUE;
        for (; isDigit(); at++) {
            value = Math.min(Short.MAX_VALUE, 10 * value + text[at] - '0');
        }
        return minus ? -value : value;
    }
}
