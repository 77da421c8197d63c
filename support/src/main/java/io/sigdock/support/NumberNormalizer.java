package io.sigdock.support;

import io.sigdock.api.BadInputException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites a number as a spreadsheet saved it into the form that quantities are read in. */
public record NumberNormalizer(boolean decimalCommas, boolean decimalPoints) {
    private static final Pattern CELL = Pattern.compile(
            "([+\\-\u2212\u2013]?)\\s*([\\d.,'\u2019 ]*\\d)\\.?((?:[eE][+-]?\\d+)?)\\s*([\\p{L}\ufffd\u00b0]*)");
    private static final Pattern ONE_GROUP = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern UNGROUPED = Pattern.compile("\\d*[.,]?\\d+");
    private static final Pattern POINT = Pattern.compile("[^.]*\\.\\d+");
    private static final Pattern COMMA = Pattern.compile("[^,]*,\\d+");
    private static final int MAX_LENGTH = 64;

    /** Finds the decimal mark from the cells that are unambiguous. */
    public static NumberNormalizer of(char separator, List<String> cells) {
        List<String> clear = cells.stream()
                .filter(NumberNormalizer::isNumber)
                .map(cell -> CELL.matcher(cell).replaceFirst("$2"))
                .filter(digits -> !ONE_GROUP.matcher(digits).matches())
                .toList();
        boolean points = clear.stream().anyMatch(POINT.asMatchPredicate());
        return new NumberNormalizer(
                clear.stream().anyMatch(COMMA.asMatchPredicate()) || (separator == ';' && !points), points);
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
                    cell.isEmpty() ? "it is empty. Fill it in." : MessageText.excerpt(cell) + " is not a number.");
        }
        String sign = parts.group(1).isEmpty() || parts.group(1).equals("+") ? "" : "-";
        return sign + digits(parts.group(2), !parts.group(3).isEmpty()) + parts.group(3) + " "
                + (parts.group(4).isEmpty() ? usualUnit : parts.group(4))
                        .replace('\ufffd', 'u')
                        .replace("\u00b0", "deg");
    }

    private String digits(String text, boolean hasExponent) {
        if (ONE_GROUP.matcher(text).matches()
                && !hasExponent
                && text.contains(",") != (decimalCommas && !(decimalPoints && text.contains(",")))) {
            throw new BadInputException(
                    MessageText.excerpt(text)
                            + " may be a fraction or thousands. Save the file without thousands separators, and with one decimal mark.");
        }
        if (UNGROUPED.matcher(text).matches()) {
            return text.replace(',', '.');
        }
        Matcher grouped = Pattern.compile("(\\d{1,3}([.,'\u2019 ])\\d{3}(?:\\2\\d{3})*)(?:(?!\\2)[.,](\\d+))?")
                .matcher(text);
        if (!grouped.matches()) {
            throw new BadInputException(MessageText.excerpt(text) + " is not a number.");
        }
        return grouped.group(1).replaceAll("\\D", "") + (grouped.group(3) == null ? "" : "." + grouped.group(3));
    }
}
