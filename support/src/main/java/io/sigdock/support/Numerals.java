package io.sigdock.support;

import io.sigdock.api.BadInputException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites a number as a spreadsheet saved it into the form that quantities are read in. */
public record Numerals(boolean decimalCommas, boolean decimalPoints) {
    private static final Pattern CELL =
            Pattern.compile("([+\\-\u2212]?)\\s*([\\d.,' ]*\\d)((?:[eE][+-]?\\d+)?)\\s*([\\p{L}\ufffd]*)");
    private static final Pattern ONE_GROUP = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final int MAX_LENGTH = 64;

    /** Learns the decimal mark from the cells that leave no doubt. */
    public static Numerals of(char separator, List<String> cells) {
        List<String> clear = cells.stream()
                .filter(Numerals::isNumber)
                .map(cell -> CELL.matcher(cell).replaceFirst("$2"))
                .filter(digits -> !ONE_GROUP.matcher(digits).matches())
                .toList();
        boolean points = clear.stream().anyMatch(digits -> digits.matches("[^.]*\\.\\d+"));
        return new Numerals(
                clear.stream().anyMatch(digits -> digits.matches("[^,]*,\\d+")) || (separator == ';' && !points),
                points);
    }

    public static boolean isNumber(String cell) {
        return cell.length() <= MAX_LENGTH && CELL.matcher(cell).matches();
    }

    /** The unit that a number is written with, or nothing. */
    public static String unit(String cell) {
        return isNumber(cell) ? CELL.matcher(cell).replaceFirst("$4") : "";
    }

    public String plain(String cell, String usualUnit) {
        Matcher parts = CELL.matcher(cell);
        if (!isNumber(cell) || !parts.matches()) {
            throw new BadInputException(
                    cell.isEmpty() ? "it is empty. Fill it in." : Words.excerpt(cell) + " is not a number.");
        }
        return parts.group(1) + digits(parts.group(2), !parts.group(3).isEmpty()) + parts.group(3) + " "
                + (parts.group(4).isEmpty() ? usualUnit : parts.group(4)).replace('\ufffd', 'u');
    }

    private String digits(String text, boolean hasExponent) {
        if (ONE_GROUP.matcher(text).matches()
                && !hasExponent
                && text.contains(",") != (decimalCommas && !(decimalPoints && text.contains(",")))) {
            throw new BadInputException(
                    Words.excerpt(text)
                            + " may be a fraction or thousands. Save the file without thousands separators, and with one decimal mark.");
        }
        if (text.matches("\\d*[.,]?\\d+")) {
            return text.replace(',', '.');
        }
        Matcher grouped = Pattern.compile("(\\d{1,3}([.,' ])\\d{3}(?:\\2\\d{3})*)(?:(?!\\2)[.,](\\d+))?")
                .matcher(text);
        if (!grouped.matches()) {
            throw new BadInputException(Words.excerpt(text) + " is not a number.");
        }
        return grouped.group(1).replaceAll("\\D", "") + (grouped.group(3) == null ? "" : "." + grouped.group(3));
    }
}
