package io.sigdock.support;

import io.sigdock.api.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The cells of a CSV file, row by row, without comments and empty rows. */
public record Sheet(char separator, List<Row> rows) {
    private static final int MAX_MEBIBYTES = 16;
    private static final int MAX_CELLS = 500_000;
    private static final Pattern SEPARATOR_HINT = Pattern.compile("\"?sep=(.)\"?");

    /** {@code number} counts from 1, as a spreadsheet shows it. */
    public record Row(int number, List<String> cells) {
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    public static Sheet read(Path file) throws IOException {
        String text = TextInput.readAll(file, MAX_MEBIBYTES);
        requireRoom(file, text, '\n');
        List<String> lines = text.lines().toList();
        List<String> content = lines.stream().filter(line -> !isComment(line)).toList();
        char separator = ";\t|"
                .chars()
                .mapToObj(c -> (char) c)
                .filter(c -> 2 * content.stream().filter(line -> parts(line, c)).count() > content.size())
                .findFirst()
                .orElse(',');
        requireRoom(file, text, separator);
        return new Sheet(
                separator,
                IntStream.range(0, lines.size())
                        .filter(n -> !isComment(lines.get(n)))
                        .mapToObj(n -> new Row(n + 1, split(lines.get(n), separator)))
                        .filter(row -> row.cells().stream().anyMatch(cell -> !cell.isEmpty()))
                        .toList());
    }

    private static void requireRoom(Path file, String text, char separator) {
        if (text.chars().filter(c -> c == separator || c == '\n').count() > MAX_CELLS) {
            throw new BadInputException(
                    file + " has more than the limit of " + Words.count(MAX_CELLS) + " cells. Is it the right file?");
        }
    }

    private static boolean parts(String line, char separator) {
        boolean quoted = false;
        for (int at = 0; at < line.length(); at++) {
            quoted ^= line.charAt(at) == '"';
            if (line.charAt(at) == separator && !quoted) {
                return true;
            }
        }
        return false;
    }

    // A spreadsheet's error values begin with # too, but have no blank after it.
    private static boolean isComment(String line) {
        String text = line.strip();
        return text.isEmpty()
                || text.matches("\"?(#(\\s|$)|!|%|//).*")
                || SEPARATOR_HINT.matcher(text).matches();
    }

    private static List<String> split(String line, char separator) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int at = 0; at <= line.length(); at++) {
            if (at == line.length() || (line.charAt(at) == separator && !quoted)) {
                cells.add(cell.toString().replaceAll("\\h|\u200b", " ").strip());
                cell.setLength(0);
            } else if (line.charAt(at) == '"') {
                quoted = !quoted;
            } else {
                cell.append(line.charAt(at));
            }
        }
        return cells;
    }
}
