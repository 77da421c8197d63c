package io.sigdock.lxi.scpi;

import io.sigdock.api.lxi.Happening;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decodes {@code date,time,kind,name,edge,...}. An entry of another layout is kept as its text. */
final class EventLogParser {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("[M/d/uuuu][uuuu-MM-dd]", Locale.ROOT);

    private EventLogParser() {}

    static Happening decode(String source, String entry) {
        List<String> fields = Stream.of(entry.split(",", -1)).map(String::strip).toList();
        try {
            if (fields.size() >= 5) {
                return new Happening(
                        Optional.of(LocalDate.parse(fields.get(0), STAMP)
                                .atTime(LocalTime.parse(fields.get(1)))
                                .toInstant(ZoneOffset.UTC)),
                        source,
                        fields.get(2),
                        fields.get(3),
                        fields.get(4).toLowerCase(Locale.ROOT).replaceFirst("^(ris|fall)e?$", "$1ing"),
                        fields.stream()
                                .skip(5)
                                .filter(field -> !field.isEmpty())
                                .collect(Collectors.joining(", ")));
            }
        } catch (DateTimeParseException unknown) {
            // Kept below.
        }
        return new Happening(Optional.empty(), source, "undecoded", "", "", entry);
    }
}
