package io.sigdock.support.table;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Listener;
import io.sigdock.support.MessageText;
import io.sigdock.support.NumberNormalizer;
import io.sigdock.support.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits text into rows and cells. It finds the separator, and reads quotes as RFC 4180 has them. */
final class CsvTable {
    private static final int MAX_MEBIBYTES = 16;
    private static final int MAX_CELLS = 500_000;
    private static final int MAX_STRAY_ZEROS = 8;
    /** A comment is only searched for titles and units, which are short. */
    private static final int MAX_COMMENT_LENGTH = 2000;

    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_LENGTH = 500;
    private static final Pattern SEPARATOR_HINT = Pattern.compile("\"?sep=(.)\"?[,;\\s]*+");
    private static final Pattern RULE = Pattern.compile("[\\s,;|]*+[-=_*]{3}[-=_*+\\s,;|]*+|```\\w*+");
    private static final Pattern PORTS = Pattern.compile("[sS][(\\[](Port)?\\d,(Port)?\\d[)\\]]");
    private static final Pattern THOUSANDS = Pattern.compile("\\s*\\d{1,3}( \\d{3})+([.,;].*)?");
    private static final Pattern OTHER_SEPARATOR = Pattern.compile("[-+\\d.eE]++[;|].*");
    private static final Pattern CONTINUES_CELL = Pattern.compile("(?i)[(\\[].*|loss|mag|in|/");

    private final String text;
    private final char separator;
    private int at;
    private int line = 1;

    /** {@code text} ends with a line feed. */
    private CsvTable(String text, char separator) {
        this.text = text;
        this.separator = separator;
    }

    static CellGrid read(Path file, Listener listener) throws IOException {
        String text = TextInput.readAll(file, MAX_MEBIBYTES);
        int end = text.length();
        // Some instruments pad a file with zero bytes.
        while (end > 0 && (text.charAt(end - 1) == '\0' || text.charAt(end - 1) == '\n')) {
            end--;
        }
        text = text.substring(0, end);
        if (text.chars().filter(c -> c == 0).count() > MAX_STRAY_ZEROS) {
            throw new BadInputException(file + " is neither text nor a workbook. Save the table as .csv or .xlsx.");
        }
        text += "\n";
        requireRoom(file, text, '\n');
        char separator = separator(text);
        requireRoom(file, text, separator);
        return new CellGrid(file.toString(), separator, new CsvTable(text, separator).rows(file, listener));
    }

    /** The cells of one line. */
    static List<String> split(String line, char separator) {
        return new CsvTable(line + "\n", separator).cells(new ArrayList<>());
    }

    private static void requireRoom(Path file, String text, char separator) {
        int cells = 0;
        for (int n = 0; n < text.length(); n++) {
            char c = text.charAt(n);
            boolean padding = separator == ' ' && (n == 0 || Character.isWhitespace(text.charAt(n - 1)));
            cells += c == '\n' || (!padding && isSeparator(c, separator)) ? 1 : 0;
        }
        if (cells > MAX_CELLS) {
            throw new BadInputException(file + " has more than the limit of " + MessageText.count(MAX_CELLS)
                    + " cells. Is it the right file?");
        }
    }

    private static boolean isSeparator(char c, char separator) {
        return c == separator || (separator == ' ' && c == '\t');
    }

    /** The separator that gives the most rows of numbers. The last lines decide, because a header comes first. */
    private static char separator(String text) {
        Matcher hint = SEPARATOR_HINT.matcher(text.lines().findFirst().orElse(""));
        if (hint.matches()) {
            return hint.group(1).charAt(0);
        }
        List<String> lines = text.lines()
                .filter(line -> line.chars().anyMatch(Character::isDigit))
                .filter(line -> !TableRow.COMMENT_MARK.matcher(line).lookingAt())
                .toList();
        List<String> sample = lines.subList(Math.max(0, lines.size() - SAMPLE_LINES), lines.size());
        char best = ',';
        int most = 0;
        for (char candidate : ";\t| ,".toCharArray()) {
            int score = sample.stream()
                    .mapToInt(line -> score(line.substring(0, Math.min(SAMPLE_LENGTH, line.length())), candidate))
                    .sum();
            if (score > most) {
                most = score;
                best = candidate;
            }
        }
        return best;
    }

    private static int score(String line, char separator) {
        List<String> cells = split(line, separator);
        if (cells.size() < 2 || (separator == ',' && cells.stream().anyMatch(OTHER_SEPARATOR.asMatchPredicate()))) {
            return 0;
        }
        if (separator == ' '
                && (THOUSANDS.matcher(line).matches()
                        || !cells.stream().limit(2).allMatch(NumberNormalizer::isNumber))) {
            return 0;
        }
        int numbers = new TableRow(0, cells, false).numbers();
        return numbers * numbers;
    }

    private List<TableRow> rows(Path file, Listener listener) {
        List<TableRow> rows = new ArrayList<>();
        while (at < text.length()) {
            int number = line;
            String first = text.substring(at, text.indexOf('\n', at));
            Matcher comment = TableRow.COMMENT_MARK.matcher(first);
            if (comment.lookingAt()) {
                String rest = first.substring(
                                comment.end(), Math.min(first.length(), comment.end() + MAX_COMMENT_LENGTH))
                        .replace("\"", "");
                rows.add(new TableRow(number, split(rest, separator), true));
            } else if (!SEPARATOR_HINT.matcher(first).matches()
                    && !RULE.matcher(first).matches()) {
                List<String> continued = new ArrayList<>();
                rows.add(new TableRow(number, cells(continued), false));
                if (continued.stream().anyMatch(part -> new TableRow(0, split(part, separator), false).numbers() > 1)) {
                    listener.note("WARNING: " + file + " rows " + number + " to " + (line - 1)
                            + " are one row, because a quoted cell spans them. If they are points, remove the quotes.");
                }
                continue;
            }
            at += first.length() + 1;
            line++;
        }
        rows.removeIf(row -> row.width() == 0);
        return rows;
    }

    /** Reads one row. {@code continued} receives the further lines of its quoted cells. */
    private List<String> cells(List<String> continued) {
        List<String> cells = new ArrayList<>();
        do {
            String cell = TableRow.tidy(cell(continued));
            int last = cells.size() - 1;
            if (separator == ' ' && last >= 0 && continues(cells.get(last), cell)) {
                cells.set(last, cells.get(last) + " " + cell);
            } else if (separator != ' ' || !cell.isEmpty()) {
                cells.add(cell);
            }
        } while (text.charAt(at++) != '\n');
        line++;
        return cells;
    }

    /** Between blanks, a unit belongs to the number or the title before it. */
    private static boolean continues(String before, String word) {
        return before.length() < SAMPLE_LENGTH
                && !ColumnTitle.isUnit(before)
                && (ColumnTitle.isUnit(word) || CONTINUES_CELL.matcher(word).matches())
                && !(word.equalsIgnoreCase("loss") && new ColumnTitle(before).isFrequency());
    }

    private String cell(List<String> continued) {
        while (text.charAt(at) == ' ') {
            at++;
        }
        String quoted = "";
        if (text.charAt(at) == '"' || text.startsWith("=\"", at)) {
            at = text.indexOf('"', at) + 1;
            quoted = quoted(continued);
        }
        int start = at;
        while (text.charAt(at) != '\n' && (!isSeparator(text.charAt(at), separator) || isBetweenPorts(start))) {
            at++;
        }
        return quoted + text.substring(start, at);
    }

    /** Simulators write the title {@code S(2,1)} without quotes. */
    private boolean isBetweenPorts(int start) {
        for (int from : new int[] {at - 3, at - 7}) {
            if (from >= start
                    && "([".indexOf(text.charAt(from + 1)) >= 0
                    && PORTS.matcher(text).region(from, text.length()).lookingAt()) {
                return true;
            }
        }
        return false;
    }

    /** The text up to the closing quote. A quote that nothing closes is a stray one, and takes no further rows. */
    private String quoted(List<String> continued) {
        int close = text.indexOf('"', at);
        while (close >= 0 && text.charAt(close + 1) == '"') {
            close = text.indexOf('"', close + 2);
        }
        if (close < 0) {
            return "";
        }
        String content = text.substring(at, close);
        int after = close + 1;
        while (text.charAt(after) == ' ' && separator != ' ') {
            after++;
        }
        if (content.contains("\n") && text.charAt(after) != '\n' && !isSeparator(text.charAt(after), separator)) {
            return "";
        }
        content.lines().skip(1).forEach(continued::add);
        line += (int) content.chars().filter(c -> c == '\n').count();
        at = close + 1;
        return content.replace("\"\"", "\"");
    }
}
