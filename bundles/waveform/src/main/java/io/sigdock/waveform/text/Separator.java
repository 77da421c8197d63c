package io.sigdock.waveform.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The separator between cells, in the order in which they are tried. With any other separator, a comma is a decimal
 * mark.
 */
enum Separator {
    SEMICOLON(';'),
    BAR('|'),
    BLANK(' '),
    COMMA(',');

    // But not a spreadsheet's error value, which stands where a sample should.
    private static final Pattern COMMENT = Pattern.compile("\"?(#(?!N/?[AV]\\b|[A-Z/0]{3,6}[!?]|#+[,;\\t])|%|!|//)");
    private static final Pattern SPACED_IMAGINARY = Pattern.compile("(?<=[\\d.])\\s+([+-])\\s+(?=[\\d.,eE+-]+[ijIJ])");

    private final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    char mark() {
        return mark;
    }

    /** True for a comment, and for a row of empty cells. */
    static boolean holdsNothing(String line) {
        String text = line.strip();
        if (!text.isEmpty() && (Character.isDigit(text.charAt(0)) || text.charAt(0) == '-')) {
            return false;
        }
        return COMMENT.matcher(text).lookingAt() || text.chars().allMatch(c -> isPadding((char) c) || c == '"');
    }

    private static boolean isPadding(char c) {
        return isBlank(c) || c == ',' || c == ';' || c == '|' || c == '[' || c == ']';
    }

    private static boolean isBlank(char c) {
        return c == ' ' || c == '\t' || c == '\u00a0' || c == '\u202f' || c == '\u200b';
    }

    /** The cells, without their quotes and without the empty ones at either end. */
    List<String> cells(String line) {
        String text = line.indexOf('i') >= 0 || line.indexOf('j') >= 0
                ? SPACED_IMAGINARY.matcher(line).replaceAll("$1")
                : line;
        int start = 0;
        int end = text.length();
        while (start < end && isPadding(text.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(text.charAt(end - 1))) {
            end--;
        }
        return split(text, start, end);
    }

    /** The cells in their columns, empty ones too. A tab separates them if the row has one. */
    List<String> allCells(String line) {
        return this == BLANK && line.indexOf('\t') >= 0
                ? SEMICOLON.allCells(line.replace(';', ' ').replace('\t', ';'))
                : split(line, 0, line.length());
    }

    private List<String> split(String text, int from, int end) {
        int start = from;
        List<String> cells = new ArrayList<>(4);
        boolean quoted = false;
        for (int at = start; at <= end; at++) {
            quoted ^= at < end && text.charAt(at) == '"';
            if (at == end || (!quoted && parts(text.charAt(at)))) {
                if (at > start || this != BLANK) {
                    cells.add(bare(text, start, at));
                }
                start = at + 1;
            }
        }
        return cells;
    }

    private boolean parts(char c) {
        return this == BLANK ? isBlank(c) : c == mark;
    }

    private static String bare(String text, int from, int to) {
        int start = from;
        int end = to;
        while (start < end && isWrapping(text.charAt(start))) {
            start++;
        }
        while (start < end && isWrapping(text.charAt(end - 1))) {
            end--;
        }
        String cell = text.substring(start, end);
        // A spreadsheet's accounting format. NumPy's brackets hold complex numbers, and a tuple's hold two cells.
        boolean bracketed = start > from && end < to && text.charAt(start - 1) == '(' && text.charAt(end) == ')';
        return bracketed && cell.matches("[\\d.,]+([eE][+-]?\\d+)?") ? "-" + cell : cell;
    }

    private static boolean isWrapping(char c) {
        return isBlank(c) || c == '"' || c == '\'' || c == '(' || c == ')';
    }

    /** The numbers of a row, two for each complex cell; null if any cell is not a number. */
    double @Nullable [] numbers(String line) {
        List<String> cells = cells(line);
        double[] numbers = new double[2 * cells.size()];
        int count = 0;
        for (String cell : cells) {
            int added = Cell.read(cell, numbers, count);
            if (added == 0) {
                return null;
            }
            count += added;
        }
        return Arrays.copyOf(numbers, count);
    }
}
