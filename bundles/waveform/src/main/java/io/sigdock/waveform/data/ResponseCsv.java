package io.sigdock.waveform.data;

import io.sigdock.api.BadInputException;
import io.sigdock.api.data.FrequencyResponse;
import io.sigdock.api.quantity.Angle;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.support.Numerals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads frequency, then dB and perhaps degrees, or else real and imaginary parts. */
final class ResponseCsv {
    private static final Pattern FREQUENCY_UNIT = Pattern.compile("(?i)[kmg]?hz");

    private ResponseCsv() {}

    static List<FrequencyResponse.Point> read(Path file, boolean untitledIsLoss) throws IOException {
        NumberTable table = inOrder(NumberTable.read(file, UnaryOperator.identity()));
        if (table.width() < 2 || table.width() > 3) {
            throw new BadInputException(file + " has " + table.width()
                    + " columns. Give the frequency, the gain or loss in dB, and perhaps the phase.");
        }
        List<Frequency> frequencies = table.column(
                0,
                FREQUENCY_UNIT
                        .matcher(table.title(0))
                        .results()
                        .map(MatchResult::group)
                        .findFirst()
                        .orElse(""),
                Frequency::parse);
        String title = table.title(1).toLowerCase(Locale.ROOT);
        if (table.width() == 3 && title.matches(".*\\b(re|real)\\b.*")) {
            List<Double> real = table.column(1, "", NumberTable::plain);
            List<Double> imaginary = table.column(2, "", NumberTable::plain);
            return IntStream.range(0, real.size())
                    .mapToObj(n -> point(frequencies.get(n), real.get(n), imaginary.get(n)))
                    .toList();
        }
        boolean loss = title.matches(".*(loss|corr|atten|offset).*")
                || (untitledIsLoss && !title.matches(".*(gain|s\\d\\d|mag|resp).*"));
        List<Decibels> levels = table.column(1, "dB", Decibels::parse);
        List<Angle> phases = table.width() == 2
                ? Collections.nCopies(levels.size(), Angle.radians(0))
                : table.column(2, table.title(2).matches("(?i).*rad.*") ? "rad" : "deg", Angle::parse);
        return IntStream.range(0, levels.size())
                .mapToObj(n -> new FrequencyResponse.Point(
                        frequencies.get(n),
                        loss ? new Decibels(levels.get(n).db().negate()) : levels.get(n),
                        phases.get(n)))
                .toList();
    }

    /** With the frequency first, and without columns of remarks. */
    private static NumberTable inOrder(NumberTable table) {
        return table.select(IntStream.range(0, table.width())
                .filter(n -> table.rows().stream().anyMatch(row -> Numerals.isNumber(row.cell(n))))
                .boxed()
                .sorted(Comparator.comparing(n -> !table.title(n).matches("(?i)freq.*|.*hz\\b.*")))
                .toList());
    }

    static FrequencyResponse.Point point(Frequency frequency, double real, double imaginary) {
        return new FrequencyResponse.Point(
                frequency,
                Decibels.of(20 * Math.log10(Math.max(1e-15, Math.hypot(real, imaginary)))),
                Angle.radians(Math.atan2(imaginary, real)));
    }
}
