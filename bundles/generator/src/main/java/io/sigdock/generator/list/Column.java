package io.sigdock.generator.list;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a column of a sweep list can hold, with the titles and the units that mean it. */
enum Column {
    FREQUENCY("f|rf|freq\\w*|carrier", "[kmg]?hz"),
    LEVEL("p|pow\\w*|pwr|level|lvl|ampl?|amplitude", "dbm|dbw|[mun\u00b5\u03bc]?w|db\\w*|[mu\u00b5\u03bc]?v"),
    DWELL("t|dwel\\w*|time|duration", "[mun\u00b5\u03bc\ufffd]?s|sec");

    private final Pattern title;
    private final Pattern unit;

    Column(String titles, String units) {
        this.title = Pattern.compile(titles, Pattern.CASE_INSENSITIVE);
        this.unit = Pattern.compile(units, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    /** By a unit in the text, or else by its words. */
    static Optional<Column> of(String text) {
        return Stream.of(values())
                .filter(column -> !column.unitIn(text).isEmpty())
                .findFirst()
                .or(() -> Stream.of(values())
                        .filter(column -> words(text).anyMatch(column.title.asMatchPredicate()))
                        .findFirst());
    }

    String unitIn(String text) {
        return words(text)
                .filter(unit.asMatchPredicate())
                .reduce((earlier, later) -> later)
                .orElse("");
    }

    /** Parts {@code freq_MHz} and {@code frequencyMHz} too. */
    private static Stream<String> words(String text) {
        return Stream.of(text.replaceAll("(?<=[a-z]{3})(?=[A-Z])", " ").split("[^\\p{L}\ufffd]+"));
    }
}
