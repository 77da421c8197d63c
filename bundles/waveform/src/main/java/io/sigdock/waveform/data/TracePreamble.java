package io.sigdock.waveform.data;

import io.sigdock.support.table.ColumnTitle;
import io.sigdock.waveform.data.TraceType.Format;
import io.sigdock.waveform.data.TraceType.Quantity;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The types and units that the comments and settings above a table give its traces. */
final class TracePreamble {
    private static final Pattern NUMBER = Pattern.compile("(?<![\\p{L}\\d])\\d");
    private static final Pattern FORMAT_LINE =
            ColumnTitle.words("format|units?|graph|magnitudes?|mag|values|scale|real");
    private static final Pattern OTHER_SETTING =
            ColumnTitle.words("sweep\\w*|spacing|x|corr|correction|cal|calibration|averaging|smoothing");
    private static final Pattern DECISIVE =
            ColumnTitle.words("loss|attenuation|gain|transmission|return|v?swr|reflection");
    private static final Pattern IMAGINARY = ColumnTitle.words("im|imag|imaginary");
    private static final Pattern UNIT_LINE = Pattern.compile("(?i)(data|y)[- _]?(axis )?units?[\\s:=,]*+(.*)");
    private static final Pattern TRACE_NUMBER = Pattern.compile("(?i)[a-z]+(\\d{1,2})(\\.[a-z]+)?");
    private static final Pattern CALIBRATION = Pattern.compile("(?i)(corr|correction|cal|calibration)\\b");
    private static final Pattern GAIN = ColumnTitle.words("gain");
    private static final int HEADING_WORDS = 4;

    private final List<ColumnTitle> lines;
    private final TraceType type;

    TracePreamble(List<String> preamble) {
        lines = preamble.stream().map(ColumnTitle::new).toList();
        type = summary();
    }

    /** The type that it gives to a column whose title leaves that open. */
    TraceType type() {
        return type;
    }

    private TraceType summary() {
        // A calibration's or a sweep's settings use the same words for other things.
        List<ColumnTitle> relevant = lines.stream()
                .filter(line -> !CALIBRATION.matcher(line.text()).lookingAt())
                .map(line -> line.has(OTHER_SETTING) ? new ColumnTitle(String.join(" ", line.parameters())) : line)
                .toList();
        List<String> parameters = relevant.stream()
                .flatMap(line -> line.parameters().stream())
                .distinct()
                .toList();
        List<Quantity> said = relevant.stream()
                .filter(line -> !line.parameters().isEmpty() || (line.has(DECISIVE) && !isMeasurement(line)))
                .map(line -> TraceType.of(line).quantity())
                .distinct()
                .toList();
        Quantity quantity = said.isEmpty() ? Quantity.UNSTATED : said.get(0);
        if (said.size() > 1 || parameters.size() > 1) {
            boolean agree = parameters.size() == 1 && !said.contains(Quantity.REFLECTION);
            quantity = agree ? Quantity.GAIN : Quantity.UNKNOWN;
        }
        Format format = relevant.stream()
                .filter(line -> line.has(FORMAT_LINE) || !line.parameters().isEmpty() || line.has(DECISIVE))
                .map(line -> line.has(IMAGINARY) && line.text().matches("(?i).*\\bre(al)?\\b.*")
                        ? Format.REAL
                        : TraceType.of(line).format())
                .filter(each -> each != Format.UNSTATED)
                .reduce((earlier, later) -> later)
                .orElse(Format.UNSTATED);
        return new TraceType(parameters.size() == 1 ? parameters.get(0) : "", quantity, format);
    }

    /** "Attenuation 10 dB" is a setting, "VSWR 1.2" a property of the cable, and "gain of amplifier removed" a remark. */
    private static boolean isMeasurement(ColumnTitle line) {
        return line.text().matches("(?i).*(attenuation|gain|v?swr|return loss)\\W{1,5}\\d.*")
                || (line.has(GAIN)
                        && line.wordCount() >= HEADING_WORDS
                        && TraceType.of(line).format() == Format.UNSTATED)
                || (line.wordCount() > 2 * HEADING_WORDS
                        && NUMBER.matcher(line.text()).find());
    }

    /** Whether a heading such as "Return loss" stands above the table, which overrules a title of only "Loss". */
    boolean isHeadedReflection() {
        return type.quantity() == Quantity.REFLECTION
                && lines.stream()
                        .anyMatch(line -> line.wordCount() <= HEADING_WORDS
                                && TraceType.of(line).quantity() == Quantity.REFLECTION);
    }

    /** The unit of a line such as "DATA UNIT dB", which may list one for each trace. {@code trace} counts from 0. */
    Optional<ColumnTitle> unit(int trace, int traces) {
        return lines.stream()
                .map(line -> UNIT_LINE.matcher(line.text()))
                .filter(Matcher::matches)
                .map(line -> line.group(3).split(", ", -1))
                .map(units -> new ColumnTitle(units[units.length == traces ? trace : 0]))
                .reduce((earlier, later) -> later);
    }

    /** Anritsu analyzers number the titles, as in LOGMAG3, and list the parameters in a comment. */
    Optional<String> numberedParameter(ColumnTitle title) {
        Matcher numbered = TRACE_NUMBER.matcher(title.text());
        if (!numbered.matches() || !title.parameters().isEmpty()) {
            return Optional.empty();
        }
        return listed("PARAMETER:").flatMap(parameters -> {
            int place = listed("TRACE:")
                    .map(traces -> traces.indexOf("TRACE." + numbered.group(1)))
                    .orElse(Integer.parseInt(numbered.group(1)) - 1);
            return place < 0
                    ? Optional.empty()
                    : parameters.stream().skip(place).findFirst();
        });
    }

    private Optional<List<String>> listed(String key) {
        return lines.stream()
                .map(ColumnTitle::text)
                .filter(line -> line.startsWith(key))
                .findFirst()
                .map(line -> Stream.of(line.substring(key.length()).split("[\\s,]+"))
                        .filter(word -> !word.isEmpty())
                        .toList());
    }
}
