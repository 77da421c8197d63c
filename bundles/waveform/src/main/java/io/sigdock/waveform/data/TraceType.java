package io.sigdock.waveform.data;

import io.sigdock.support.table.ColumnTitle;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What a column of a response table holds, as far as a title or a comment says.
 *
 * @param parameter such as {@code S21}, or empty
 */
record TraceType(String parameter, Quantity quantity, Format format) {
    enum Quantity {
        GAIN,
        LOSS,
        /** A loss that may well be negative. */
        CORRECTION,
        REFLECTION,
        /** An analyzer's magnitude, of a parameter that is not named. */
        MAGNITUDE,
        /** A level in dBm, which gives a response's shape but not its loss. */
        POWER,
        /** Known, and no use for a response, as a delay is. */
        OTHER,
        /** No title, or one such as "Value" that says nothing. */
        UNSTATED,
        UNKNOWN
    }

    enum Format {
        DECIBELS,
        LINEAR,
        /** Linear as analyzers write it, but dB in tables that people make. A negative value tells which. */
        MAG,
        REAL,
        IMAGINARY,
        DEGREES,
        RADIANS,
        /** Such as a delay or a Smith chart. */
        OTHER,
        UNSTATED;

        boolean isPhase() {
            return this == DEGREES || this == RADIANS;
        }
    }

    private static final List<Map.Entry<Format, Pattern>> FORMATS = List.of(
            Map.entry(Format.DECIBELS, ColumnTitle.words("db|dbm|decibels?|log|logm|logmag|mlog|logarithmic")),
            Map.entry(
                    Format.OTHER,
                    ColumnTitle.words("delay|gdel|smith|polar|v?swr|ohms?|impedance|resistance|reactance")),
            Map.entry(Format.RADIANS, ColumnTitle.words("rad|radians?")),
            Map.entry(Format.DEGREES, ColumnTitle.words("deg|degrees?|grad|phase|phas|phs|phi|ang|angle|arg")),
            Map.entry(Format.LINEAR, ColumnTitle.words("lin|linear|linm|linmag|mlin|ratio|factor|u")),
            Map.entry(Format.REAL, ColumnTitle.words("re|real")),
            Map.entry(Format.IMAGINARY, ColumnTitle.words("im|imag|imaginary")));

    /** The first that matches counts: "Return loss" is no loss, and neither is "Loss uncertainty". */
    private static final List<Map.Entry<Quantity, Pattern>> QUANTITIES = List.of(
            Map.entry(
                    Quantity.REFLECTION,
                    ColumnTitle.words(
                            "return|returnloss|rl|v?swr|refl\\w*|gamma|rho|(mis)?match|r\u00fcckfluss\\p{L}*")),
            Map.entry(
                    Quantity.OTHER,
                    ColumnTitle.words(
                            "unc|uncert\\w*|tol|tolerance|limits?|std|stdev|stddev|sigma|err|error|delay|noise|nf"
                                    + "|isolation|directivity|impedance|resistance|reactance")),
            Map.entry(Quantity.CORRECTION, ColumnTitle.words("corr|corrections?|korrektur|offset|compensation")),
            Map.entry(
                    Quantity.LOSS,
                    ColumnTitle.words(
                            "\\w*loss(es)?|att|attn|atten\\w*|att\u00e9nuation|il|\\p{L}*d(\u00e4|ae|\ufffd)mpfung"
                                    + "|verlust|pertes?|\u635f\u8017|\u7ebf\u635f|\u8870\u51cf")),
            Map.entry(Quantity.GAIN, ColumnTitle.words("gain|trans|transmission|transfer|thru|through|resp|response")),
            Map.entry(Quantity.POWER, ColumnTitle.words("dbm|dbw|pow|power|pwr")),
            Map.entry(Quantity.MAGNITUDE, ColumnTitle.words("mag|magn|magnitude|logmag|linmag|mlog|mlin|abs")),
            Map.entry(Quantity.OTHER, ColumnTitle.words("temp|temperature|humidity|time|date|length|distance")));

    private static final Pattern NEUTRAL = ColumnTitle.words(
            "db|deg|rad|re|real|im|imag|imaginary|part|lin|linear|y|in|values?|level|amp|ampl|amplitude|flatness|cal");
    private static final Pattern PATH = ColumnTitle.words("cable|coax|path|fixture|kabel");
    private static final Pattern MAG = Pattern.compile("(?i)\\(mag\\)|^(mag|abs)\\s*[(:]|\\|s.{2,5}\\||/abs");

    /** The units and formats that the title of a response may have. */
    static final Pattern KNOWN_UNITS = ColumnTitle.words(
            "db|dbm|decibels?|log|logmag|lin|linear|linmag|ratio|u|mag|magnitude|abs|re|real|im|imag|imaginary");

    static TraceType of(ColumnTitle title) {
        List<String> parameters = title.parameters();
        String parameter = parameters.size() == 1 ? parameters.get(0) : "";
        return new TraceType(
                parameter, parameters.size() > 1 ? Quantity.OTHER : quantity(title, parameter), format(title));
    }

    static boolean isReflection(String parameter) {
        return parameter.length() > 2
                && parameter.charAt(parameter.length() - 1) == parameter.charAt(parameter.length() - 2);
    }

    private static Quantity quantity(ColumnTitle title, String parameter) {
        if (isReflection(parameter)) {
            return Quantity.REFLECTION;
        }
        boolean neutral = title.wordCount() == 0 || title.hasOnly(NEUTRAL) || title.has(PATH);
        Quantity named = first(QUANTITIES, title, neutral ? Quantity.UNSTATED : Quantity.UNKNOWN);
        boolean vague =
                List.of(Quantity.MAGNITUDE, Quantity.UNSTATED, Quantity.UNKNOWN).contains(named);
        return vague && !parameter.isEmpty() ? Quantity.GAIN : named;
    }

    private static Format format(ColumnTitle title) {
        if (title.text().contains("\u00b0") && !title.text().contains("\u00b0C")) {
            return Format.DEGREES;
        }
        return first(FORMATS, title, MAG.matcher(title.text()).find() ? Format.MAG : Format.UNSTATED);
    }

    private static <T> T first(List<Map.Entry<T, Pattern>> table, ColumnTitle title, T otherwise) {
        return table.stream()
                .filter(entry -> title.has(entry.getValue()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(otherwise);
    }

    /** Whether it says that the column is a path's gain or loss. */
    boolean isTransmission() {
        return quantity == Quantity.GAIN || quantity == Quantity.LOSS || quantity == Quantity.CORRECTION;
    }

    boolean isVague() {
        return quantity == Quantity.MAGNITUDE || quantity == Quantity.UNSTATED || quantity == Quantity.UNKNOWN;
    }

    TraceType withFormat(Format value) {
        return new TraceType(parameter, quantity, value);
    }

    /** Fills this type's unknown parts from another. */
    TraceType completedBy(TraceType other) {
        boolean overruled = isVague() && other.quantity != Quantity.UNSTATED;
        return new TraceType(
                parameter.isEmpty() && isVague() ? other.parameter : parameter,
                overruled ? other.quantity : quantity,
                format == Format.UNSTATED ? other.format : format);
    }
}
