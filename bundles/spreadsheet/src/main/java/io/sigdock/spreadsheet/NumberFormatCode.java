package io.sigdock.spreadsheet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Applies the parts of a cell's number format that change its meaning: a unit, a scale, a percentage or a date. */
final class NumberFormatCode {
    /** Spreadsheets store 17 digits and show 15, so 868.1 is stored as 868.10000000000002. */
    private static final MathContext SHOWN_DIGITS = new MathContext(15);

    private static final int MAX_LENGTH = 255;
    private static final Pattern TOKEN = Pattern.compile("(?is)\"[^\"]*+\"|\\[[^\\]]*+]|[\\\\_*].|General|E[-+]|.");
    private static final Pattern CONDITION = Pattern.compile("\\[([<>=]{1,2})(-?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?)]");
    private static final Pattern DIGIT = Pattern.compile("(?i)[0#?@]|General|E[-+]");
    private static final Pattern DATE = Pattern.compile("(?i)[ymdhs]|\\[[hms]+]");

    private final List<Section> sections = new ArrayList<>(List.of(new Section()));

    /** One of the parts between semicolons. */
    private static final class Section {
        String comparison = "";
        double bound;
        String prefix = "";
        String suffix = "";
        int thousands;
        boolean hasDigits;
        boolean isDate;

        void take(String token) {
            Matcher condition = CONDITION.matcher(token);
            if (condition.matches()) {
                comparison = condition.group(1);
                bound = Double.parseDouble(condition.group(2));
            } else if (DIGIT.matcher(token).matches()) {
                hasDigits = true;
                thousands = 0;
                suffix = suffix.contains("%") ? "%" : "";
            } else if (DATE.matcher(token).matches()) {
                isDate = true;
            } else if (token.equals(",")) {
                thousands++;
            } else if ("[_*.".indexOf(token.charAt(0)) < 0) {
                String literal = token.replaceAll("^[\"\\\\]|\"$", "");
                prefix += hasDigits ? "" : literal;
                suffix += hasDigits ? literal : "";
            }
        }

        boolean accepts(double value) {
            return (comparison.contains("<") && value < bound)
                    || (comparison.contains(">") && value > bound)
                    || (comparison.contains("=") && value == bound);
        }
    }

    NumberFormatCode(String code) {
        Matcher token = TOKEN.matcher(code.substring(0, Math.min(MAX_LENGTH, code.length())));
        while (token.find()) {
            if (token.group().equals(";")) {
                sections.add(new Section());
            } else {
                sections.get(sections.size() - 1).take(token.group());
            }
        }
    }

    /**
     * The number with all its digits, and its unit. A cell that is shown as a percentage or a date is not read as a
     * number.
     */
    String show(double value) {
        Section section = section(value);
        BigDecimal number = new BigDecimal(value, SHOWN_DIGITS);
        if (section.isDate) {
            return "date or time " + plain(number);
        }
        if (section.suffix.contains("%") || section.prefix.contains("%")) {
            return plain(number.movePointRight(2)) + "%";
        }
        if (value > 0 && section.hasDigits && section.prefix.matches(".*[-\u2212]\\s*")) {
            return plain(number) + ", shown with a minus sign";
        }
        String unit = section.suffix.replaceAll("[()]|^-$", "").strip();
        return plain(number.movePointLeft(3 * section.thousands)) + (unit.isEmpty() ? "" : " " + unit);
    }

    private Section section(double value) {
        if (!sections.get(0).comparison.isEmpty()) {
            return sections.stream()
                    .filter(section -> section.comparison.isEmpty() || section.accepts(value))
                    .findFirst()
                    .orElseGet(Section::new);
        }
        return sections.get(value < 0 && sections.size() > 1 && sections.get(1).hasDigits ? 1 : 0);
    }

    private static String plain(BigDecimal number) {
        BigDecimal stripped = number.stripTrailingZeros();
        return Math.abs(stripped.scale()) > 30 ? stripped.toString() : stripped.toPlainString();
    }
}
