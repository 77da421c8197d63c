package io.sigdock.cli.output;

import io.sigdock.support.MessageText;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows in aligned columns. */
public final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    public Table(String... titles) {
        add(titles);
    }

    public void add(String... cells) {
        rows.add(Stream.of(cells).map(MessageText::printable).toList());
    }

    public void print(PrintStream out) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        for (List<String> row : rows) {
            out.println(IntStream.range(0, widths.length)
                    .mapToObj(column -> row.get(column)
                            + " ".repeat(widths[column] - row.get(column).length()))
                    .collect(Collectors.joining("  "))
                    .stripTrailing());
        }
    }

    /** A cell that a spreadsheet would run as a formula gets an apostrophe. */
    public void printCsv(PrintStream out) {
        rows.forEach(row -> out.println(row.stream()
                .map(cell -> cell.replaceFirst("^(?=\\s*[-+=@])", "'"))
                .map(cell -> cell.matches("[^\",;]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(","))));
    }
}
