package io.sigdock.simulator.scpi;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The manual's notation: capitals are the short form, brackets are optional, and a bar separates alternatives. */
final class Mnemonic {
    private static final Pattern PART = Pattern.compile("([A-Z*][A-Z0-9]*)([a-z]*)|.");

    private Mnemonic() {}

    /** Matches exactly the short and the long forms, in any letter case. */
    static Pattern compile(String notation) {
        return Pattern.compile(
                PART.matcher(notation).replaceAll(part -> Matcher.quoteReplacement(regex(part))),
                Pattern.CASE_INSENSITIVE);
    }

    private static String regex(MatchResult part) {
        if (part.group(1) != null) {
            return Pattern.quote(part.group(1)) + (part.group(2).isEmpty() ? "" : "(?:" + part.group(2) + ")?");
        }
        return switch (part.group()) {
            case "[", "(" -> "(?:";
            case "]" -> ")?";
            default -> part.group();
        };
    }
}
