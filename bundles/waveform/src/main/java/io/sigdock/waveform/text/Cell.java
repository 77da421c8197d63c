package io.sigdock.waveform.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one real or complex number, with a decimal point or a decimal comma. */
final class Cell {
    private static final int MAX_LENGTH = 800;
    private static final String UNSIGNED =
            "(?:(?:\\d+(?:,\\d+|\\.\\d*)?|\\.\\d+)(?:[eEdD][+-]?\\d+)?|nan|inf(?:inity)?)";
    private static final Pattern REAL = Pattern.compile("[+-]?" + UNSIGNED, Pattern.CASE_INSENSITIVE);
    private static final Pattern COMPLEX = Pattern.compile(
            "(?:([+-]?" + UNSIGNED + ")(?=[+-])(?:\\+(?=-))?)?([+-]?" + UNSIGNED + ")[ij]", Pattern.CASE_INSENSITIVE);

    private Cell() {}

    /** Stores the cell's values, and returns how many: none if it is not a number. */
    static int read(String cell, double[] into, int at) {
        if (cell.length() > MAX_LENGTH) {
            return 0;
        }
        String text = cell.replace('\u2212', '-');
        if (REAL.matcher(text).matches()) {
            into[at] = value(text);
            return 1;
        }
        Matcher complex = COMPLEX.matcher(text);
        if (!complex.matches()) {
            return 0;
        }
        into[at] = complex.group(1) == null ? 0 : value(complex.group(1));
        into[at + 1] = value(complex.group(2));
        return 2;
    }

    static boolean isNumber(String cell) {
        return read(cell, new double[2], 0) > 0;
    }

    private static double value(String number) {
        char last = number.charAt(number.length() - 1);
        if (Character.isLetter(last)) {
            return last == 'n' || last == 'N' ? Double.NaN : Double.POSITIVE_INFINITY;
        }
        // D is Fortran's exponent.
        return Double.parseDouble(number.replace(',', '.').replace('D', 'e').replace('d', 'e'));
    }
}
