package io.sigdock.waveform.text;

import io.sigdock.api.quantity.Frequency;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Works out the sample rate from a first column that is titled as time. */
final class TimeColumn {
    private static final Pattern TITLE =
            Pattern.compile("(?i)t(?:ime)?(?:[\\W_]+(?:in )?([mun\\u00b5\\u03bc]?)s(?:ec|econds)?\\W*)?");
    // Times that were saved with too few digits would give a rate that is slightly off.
    private static final double UNEVENNESS = 1e-3;

    private TimeColumn() {}

    static Optional<Frequency> rate(String title, List<double[]> rows) {
        Matcher unit = TITLE.matcher(title);
        double first = rows.get(0)[0];
        double step = (rows.get(rows.size() - 1)[0] - first) / (rows.size() - 1);
        // Whole steps without a unit are an index.
        if (!unit.matches()
                || rows.size() < 3
                || !(step > 0)
                || (unit.group(1) == null && step >= 1)
                || !IntStream.range(0, rows.size())
                        .allMatch(n -> Math.abs(rows.get(n)[0] - first - n * step) <= UNEVENNESS * step)) {
            return Optional.empty();
        }
        double perSecond =
                switch (Objects.requireNonNullElse(unit.group(1), "").toLowerCase(Locale.ROOT)) {
                    case "" -> 1;
                    case "m" -> 1e3;
                    case "n" -> 1e9;
                    default -> 1e6;
                };
        return Optional.of(perSecond / step)
                .filter(hertz -> hertz > 1e-3 && hertz < 1e12)
                .map(hertz -> new Frequency(new BigDecimal(hertz, new MathContext(9))));
    }
}
