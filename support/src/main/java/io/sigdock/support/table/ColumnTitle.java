package io.sigdock.support.table;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The words, the unit and the S-parameters in a column's title, or in a line above a table. */
public final class ColumnTitle {
    public static final Pattern FREQUENCY_WORDS =
            words("fr[e\u00e9\ufffd]+[qck][uvw]?(en\\p{L}*)?|freq\\w*|frq|\u9891\u7387");
    public static final Pattern FREQUENCY_UNITS = words("[kmg]?hz");
    public static final Pattern LEVEL_WORDS =
            words("pow\\w*|pwr|levels?|lvl|ampl?|amptd|amplitudes?|pegel|leistung|puissance|potencia|\u529f\u7387");
    public static final Pattern LEVEL_UNITS = words("dbm|dbw|[mun]?w");
    public static final Pattern DWELL_WORDS = words("dwel\\w*|time|duration");
    public static final Pattern TIME_UNITS = words("[mun]?s|min");

    private static final int MAX_LENGTH = 300;
    private static final Pattern PARAMETER = Pattern.compile("(?:(?<!\\p{L})[sS]|(?<=\\p{Ll}|dB)S)((?i:[dcs]{2})?)_?"
            + "[(\\[{]?(?:Port)?([1-9])[,_]?(?:Port)?([1-9])(?!\\d)[)\\]}]?");
    private static final Pattern CONDITION = Pattern.compile("(?i)(\\bat|\\bfor|@)\\s*-?\\d[\\d.,]*+\\s*\\p{L}*");
    private static final Pattern BEFORE_UNIT = Pattern.compile("(?=[kMG]Hz|dB|Trc)");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("(?<=[a-z]{3})(?=[A-Z])|[^\\p{L}\ufffd]+");
    private static final Pattern BRACKET = Pattern.compile("[(\\[]([^()\\[\\]]*)[)\\]]");
    private static final Map<Pattern, String> SPELLINGS = Map.of(
            words("hertz"), "hz",
            words("kilohertz"), "khz",
            words("megahertz"), "mhz",
            words("gigahertz"), "ghz",
            words("watts?"), "w",
            words("milliwatts?"), "mw",
            words("sec(ond)?s?"), "s",
            words("m(illi)?sec(ond)?s?"), "ms",
            words("(u|micro)sec(ond)?s?|\ufffds"), "us",
            words("minutes?"), "min");

    /** A sign, a factor, a power or a divisor changes what the numbers mean, even beside a known unit. */
    private static final Pattern MODIFIED_UNIT =
            Pattern.compile("(?i)[(\\[]\\s*-\\s*\\p{L}|(^|[\\s_/,])-(db|s\\d)|^-\\p{L}"
                    + "|[%\u2030\u00b2]|\\^|(db[mw]?|hz)\\s*[/*]\\s*\\w|(?<!\\p{L})[x\u00d7*]\\s*-?\\d"
                    + "|[(\\[]\\s*\\d[\\d.,/e+-]*+\\s*(db[mw]?|[kmg]?hz|[mun]?[sw])\\s*[)\\]]");

    private static final Pattern MODIFIERS = words("neg|negative|negated|minus|below|inverted|per|tenths?|hundredths?");
    private static final Pattern FOREIGN_UNITS =
            words("percent\\w*|pct|[mun]?v(pp|p|pk|rms)?|\\w*volts?|db\\w*|[cm]db\\w*"
                    + "|np|nepers?|thz|[kp]w|ps|h|hours?|counts?|lsb|dac|ohms?|lin|linear|rel|relative|rpm");
    private static final Pattern REMARKS_IN_BRACKETS = words(
            "set|setpoint|target|nominal|measured|meas|typ|typical|avg|mean|cw|rf|rms|out|output|port|cable|ch|trc?");
    private static final Pattern OTHER_UNITS = words("db|deg|degrees?|rad|radians?|u|re|real|im|imag|mag|log|phase");
    private static final Pattern OTHER_QUANTITIES =
            words("f|rf|carrier|p|t|stimulus|loss|gain|corr\\w*|atten\\w*|magnitude|v?swr|taps?|coef\\w*");
    private static final Pattern INDEX =
            words("|#|n|k|no\\.?|nr\\.?|id|idx|index|point|pnt|pos\\.?|step|row|channel|unnamed: 0");

    private final String text;
    private final String withoutParameters;
    private final List<String> words;

    public ColumnTitle(String text) {
        this.text = text.substring(0, Math.min(MAX_LENGTH, text.length()));
        withoutParameters = CONDITION
                .matcher(PARAMETER.matcher(this.text.replace("D B", "dB")).replaceAll(" "))
                .replaceAll(" ");
        words = split(withoutParameters);
    }

    /** A pattern for whole words, in any letter case. */
    public static Pattern words(String alternatives) {
        return Pattern.compile(alternatives, Pattern.CASE_INSENSITIVE);
    }

    /** Splits {@code freq_MHz} and {@code frequencyMHz} too, and gives each unit its short name. */
    private static List<String> split(String text) {
        return BETWEEN_WORDS
                .splitAsStream(BEFORE_UNIT.matcher(text).replaceAll(" "))
                .filter(word -> !word.isEmpty())
                .map(word ->
                        word.toLowerCase(Locale.ROOT).replace('\u00b5', 'u').replace('\u03bc', 'u'))
                .map(word -> SPELLINGS.entrySet().stream()
                        .filter(spelling -> spelling.getKey().matcher(word).matches())
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(word))
                .toList();
    }

    /** Whether a cell holds a unit and nothing else, understood or not. */
    static boolean isUnit(String cell) {
        if (cell.isEmpty() || cell.length() > 16 || cell.chars().anyMatch(Character::isDigit)) {
            return false;
        }
        return BRACKET.matcher(cell).matches()
                || split(cell).stream()
                        .allMatch(word -> Stream.of(FREQUENCY_UNITS, LEVEL_UNITS, TIME_UNITS, FOREIGN_UNITS)
                                        .anyMatch(units -> units.matcher(word).matches())
                                || word.equals("deg")
                                || word.equals("rad"));
    }

    /** Whether a cell can stand in a row of units or formats below the titles. */
    static boolean isUnitOrFormat(String cell) {
        return isUnit(cell) || new ColumnTitle(cell).hasOnly(OTHER_UNITS);
    }

    public String text() {
        return text;
    }

    public int wordCount() {
        return words.size();
    }

    public boolean has(Pattern word) {
        return words.stream().anyMatch(word.asMatchPredicate());
    }

    public boolean hasOnly(Pattern word) {
        return !words.isEmpty() && words.stream().allMatch(word.asMatchPredicate());
    }

    /** The last word that is one of these units, in lower case. */
    public Optional<String> unit(Pattern units) {
        return words.stream().filter(units.asMatchPredicate()).reduce((earlier, later) -> later);
    }

    /** Such as {@code S21}, also for {@code S(2,1)} and {@code Trc1_s21}. */
    public List<String> parameters() {
        return PARAMETER
                .matcher(text)
                .results()
                .map(found -> "S" + found.group(1).toUpperCase(Locale.ROOT) + found.group(2) + found.group(3))
                .distinct()
                .toList();
    }

    /** Whether it has a unit that is not one of {@code known}, or has one of them with a sign or a factor. */
    public boolean hasUnclearUnit(Pattern known) {
        String plain =
                CONDITION.matcher(text).replaceAll(" ").replace('\u2212', '-').replace('\u2013', '-');
        if (MODIFIED_UNIT.matcher(plain).find() || has(MODIFIERS)) {
            return true;
        }
        return !has(known)
                && (has(FOREIGN_UNITS)
                        || BRACKET.matcher(withoutParameters)
                                .results()
                                .map(MatchResult::group)
                                .map(ColumnTitle::split)
                                .anyMatch(inside -> !inside.isEmpty()
                                        && inside.stream().noneMatch(REMARKS_IN_BRACKETS.asMatchPredicate())));
    }

    public boolean isFrequency() {
        return has(FREQUENCY_WORDS) || has(FREQUENCY_UNITS);
    }

    /** Whether it titles a count of the rows. An empty title does. */
    public boolean isIndex() {
        return INDEX.matcher(text).matches();
    }

    /** Whether it names something that a table of ours can hold. */
    public boolean namesQuantity() {
        return isFrequency()
                || !parameters().isEmpty()
                || Stream.of(LEVEL_WORDS, LEVEL_UNITS, DWELL_WORDS, TIME_UNITS, OTHER_UNITS, OTHER_QUANTITIES)
                        .anyMatch(this::has);
    }
}
