package io.sigdock.api;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns addresses that were pasted from documents and other programs into VISA resource strings. */
final class AddressSpellings {
    private static final String HOST = "(" + Address.HOST + ")";
    private static final String IPV6 = "((?=[^:]*:[^:]*:)[0-9a-f:]{2,39}(?:%[\\w.-]+)?)";
    private static final String PORT = "(\\d{1,5})";
    private static final String INSTR = "(?:::INSTR)?";
    private static final String TCPIP = "TCPIP\\d*::";
    private static final String SICL_HOST = "\\[([\\w.-]+)]";
    private static final String URL_HOST = "://(?:[^/@]*@)?" + HOST;
    private static final String SERIAL_DEVICE = "(/dev/(?:tty|cu\\.|serial/|pts/|rfcomm)[^:]*(?::[^:]+)*)";

    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final Pattern OUTER_SPACE = Pattern.compile("^[\\h\\v]+|[\\h\\v]+$");
    private static final Pattern SPACED_SEPARATOR = Pattern.compile("\\h*::\\h*");
    private static final Pattern QUOTED =
            Pattern.compile("[\"'`<(\\p{Pi}\\p{Pf}\u201E]+\\h*(.*?)[\"'`>)\\p{Pi}\\p{Pf},;.\\h]*");
    private static final Pattern PUNCTUATED =
            Pattern.compile("(?i)(.*::(?:INSTR|SOCKET|TELNET))(?:::|[\"'`\\p{Pf},;.]+)");

    private static final Pattern SINGLE_COLONS =
            Pattern.compile("(?i)(?:TCPIP|USB|SIM|PRLGX-TCPIP)\\d*(?::\\w[\\w.,:-]*|::[\\w.,:-]*\\w:(?:INSTR|SOCKET))");

    private record Rule(Pattern pasted, String spelling) {
        Rule(String pasted, String spelling) {
            this(Pattern.compile(pasted, Pattern.CASE_INSENSITIVE), spelling);
        }
    }

    /** Spellings that have exactly one meaning. */
    private static final class Equivalents {
        static final List<Rule> RULES = List.of(
                new Rule("(?:ASRL::|\\\\\\\\\\.\\\\)?COM(\\d{1,4}):?" + INSTR, "ASRL$1::INSTR"),
                new Rule("ASRL::(\\d{1,4}|/.+?)" + INSTR, "ASRL$1::INSTR"),
                new Rule(SERIAL_DEVICE + INSTR, "ASRL$1::INSTR"),
                new Rule("(/dev/usbtmc\\d+)" + INSTR, "USB::$1::INSTR"),
                new Rule("(PRLGX-ASRL)(/.+|COM\\d+::.+)", "$1::$2"),
                // Keysight's SICL, which the generators' programming guide uses.
                new Rule("lan\\d*(?:;[\\w-]+)?" + SICL_HOST + ":([a-z][\\w,]*)", "TCPIP::$1::$2::INSTR"),
                new Rule("lan\\d*" + SICL_HOST, "TCPIP::$1::INSTR"),
                new Rule("lan\\d*," + PORT + SICL_HOST, "TCPIP::$2::$1::SOCKET"),
                new Rule("gpib(\\d*),\\h*(\\d+)", "GPIB$1::$2::INSTR"),
                new Rule("gpib(\\d*),\\h*(\\d+),\\h*(\\d+)", "GPIB$1::$2::$3::INSTR"),
                new Rule("usb(\\d*)\\[(\\w+::\\w+::[\\w:-]+)]", "USB$1::$2::INSTR"),
                new Rule("(?:tcp|tcpip|socket)://" + HOST + ":" + PORT + "/?", "TCPIP::$1::$2::SOCKET"),
                new Rule("telnet://" + HOST + ":" + PORT + "/?", "TCPIP::$1::$2::TELNET"),
                new Rule("vxi-?11://" + HOST + "/?", "TCPIP::$1::INSTR"),
                new Rule("hislip://" + HOST + "/?", "TCPIP::$1::hislip0::INSTR"),
                new Rule("hislip://" + HOST + ":" + PORT + "/?", "TCPIP::$1::hislip0,$2::INSTR"));
    }

    /** Ambiguous spellings, each with its likeliest meaning. */
    private static final class Guesses {
        private static final String THEN_PORT = "(?:" + TCPIP + ")?" + HOST + "(?:::|\\h*[:,]\\h*|\\h+)";

        static final List<Rule> RULES = List.of(
                new Rule("[gh]pib\\d*(?:,|\\h+|:)\\h*(\\d+)(?::+INSTR)?", "GPIB0::$1::INSTR"),
                new Rule("/dev/gpib(\\d+)", "GPIB$1::19::INSTR, with the instrument's GPIB address for 19"),
                new Rule("(?:GPIB\\d*)" + INSTR, "GPIB0::19::INSTR, with the instrument's GPIB address for 19"),
                new Rule("(?:ASRL)?(?:dev/)?(tty\\w+)" + INSTR, "ASRL/dev/$1::INSTR"),
                new Rule("(?:ASRL|COM)\\h*(\\d+)(?::+INSTR)?", "ASRL$1::INSTR"),
                new Rule("(/.+?)" + INSTR, "ASRL$1::INSTR, if it is a serial port"),
                new Rule("telnet(?:://|\\h+)" + HOST + "/?", "TCPIP::$1::5023::TELNET"),
                new Rule("telnet\\h+" + HOST + "\\h+" + PORT, "TCPIP::$1::$2::TELNET"),
                new Rule(THEN_PORT + "(502[34])" + INSTR, "TCPIP::$1::$2::TELNET"),
                new Rule(THEN_PORT + "4880" + INSTR, "TCPIP::$1::hislip0::INSTR"),
                new Rule(THEN_PORT + "111" + INSTR, "TCPIP::$1::INSTR"),
                new Rule(THEN_PORT + PORT + "(?:::(?:INSTR|SOCK\\w*|RAW))*", "TCPIP::$1::$2::SOCKET"),
                new Rule(THEN_PORT + PORT + "::TELNET", "TCPIP::$1::$2::TELNET"),
                new Rule("(?:" + TCPIP + ")?" + HOST + "::SOCKET", "TCPIP::$1::5025::SOCKET"),
                new Rule("(?:" + TCPIP + ")?" + HOST + "::TELNET", "TCPIP::$1::5023::TELNET"),
                new Rule(TCPIP + HOST + "::(hislip\\d+)::" + PORT + INSTR, "TCPIP::$1::$2,$3::INSTR"),
                new Rule(TCPIP + HOST + "::([gh]pib\\d*)::(\\d+)" + INSTR, "TCPIP::$1::$2,$3::INSTR"),
                new Rule(TCPIP + HOST + "::([a-z][\\w,]*)::\\w+", "TCPIP::$1::$2::INSTR"),
                new Rule(TCPIP + IPV6 + "::" + PORT + "::SOCKET", "TCPIP::[$1]::$2::SOCKET"),
                new Rule(TCPIP + IPV6 + "((?:::(?:inst|hislip)\\d+)?)" + INSTR, "TCPIP::[$1]$2::INSTR"),
                new Rule(IPV6, "[$1]"),
                new Rule(HOST + "(?::+|/)((?:inst|hislip|gpib)\\d[\\d,]*)" + INSTR, "TCPIP::$1::$2::INSTR"),
                new Rule(HOST + "::INSTR", "TCPIP::$1::INSTR"),
                new Rule("(?:" + TCPIP + ")?\\w+" + URL_HOST + "(?:[:/?#].*)?", "TCPIP::$1::5025::SOCKET"),
                new Rule(HOST + "(?::\\d+)?(?:/.*|[,;:])", "TCPIP::$1::5025::SOCKET"));
    }

    private AddressSpellings() {}

    /** Drops the quotes, spaces and invisible characters that come along with pasted text. */
    static String cleaned(String pasted) {
        String text = INVISIBLE.matcher(pasted).replaceAll("").replace('\uFF1A', ':');
        // Repeats until nothing changes, so that cleaning the result again gives the same text. Each round shortens
        // the text.
        for (String before = ""; !text.equals(before); ) {
            before = text;
            text = OUTER_SPACE.matcher(text).replaceAll("").strip();
            text = SPACED_SEPARATOR.matcher(text).replaceAll("::");
            for (Pattern wrapped : List.of(QUOTED, PUNCTUATED)) {
                Matcher inner = wrapped.matcher(text);
                text = inner.matches() ? inner.group(1) : text;
            }
        }
        return text;
    }

    static Optional<String> equivalent(String text) {
        return firstMatch(Equivalents.RULES, text);
    }

    static Optional<String> guess(String text) {
        if (SINGLE_COLONS.matcher(text).matches()) {
            return Optional.of(text.replaceAll(":+", "::"));
        }
        return firstMatch(Guesses.RULES, text);
    }

    private static Optional<String> firstMatch(List<Rule> rules, String text) {
        for (Rule rule : rules) {
            Matcher matcher = rule.pasted().matcher(text);
            if (matcher.matches()) {
                StringBuilder spelling = new StringBuilder();
                matcher.appendReplacement(spelling, rule.spelling());
                return Optional.of(spelling.toString());
            }
        }
        return Optional.empty();
    }
}
