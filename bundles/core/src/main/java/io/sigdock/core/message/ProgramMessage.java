package io.sigdock.core.message;

import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * An IEEE 488.2 program message, understood just far enough to frame it and to know what reply to expect.
 *
 * @param summary the text with the data of its blocks left out
 * @param queries how many answers it asks for
 * @param endsInFreeText true if the last answer may hold any character, as that of {@code *IDN?} does
 * @param readsErrors true if its sender is looking at the error queue, which checking would empty first
 */
public record ProgramMessage(String text, String summary, int queries, boolean endsInFreeText, boolean readsErrors) {
    public static final String READ_ERROR = ":SYST:ERR?";

    static final int MAX_LENGTH = 16 << 20;

    private static final Pattern ERROR_QUERY =
            Pattern.compile(":?(SYST(EM)?:)?ERR(OR)?(:\\w+)*\\?", Pattern.CASE_INSENSITIVE);

    /** Joins whole commands, so that none is read relative to the one before. */
    public static ProgramMessage join(List<String> units) {
        StringJoiner text = new StringJoiner(";");
        for (int i = 0; i < units.size(); i++) {
            String unit = units.get(i).stripLeading();
            if (i < units.size() - 1 && isFreeText(unit.strip())) {
                throw new BadInputException(unit + " must be the last query of its message.");
            }
            text.add(unit.startsWith("*") || unit.startsWith(":") ? unit : ":" + unit);
        }
        return parse(text.toString());
    }

    public static ProgramMessage parse(String message) {
        if (message.length() > MAX_LENGTH) {
            throw new BadInputException("A message may be 16 MiB long at most. Send longer data as a block.");
        }
        return new Scanner(message).scan();
    }

    public boolean holdsBlock() {
        return !summary.equals(text);
    }

    /** The message with the blank that must part its header from a block, if that is its only parameter. */
    public ProgramMessage readyForBlock() {
        return text.endsWith(",")
                ? this
                : new ProgramMessage(text + " ", summary + " ", queries, endsInFreeText, readsErrors);
    }

    private static boolean isFreeText(String header) {
        return header.equalsIgnoreCase("*IDN?") || header.equalsIgnoreCase("*OPT?");
    }

    private static final class Scanner {
        private final String text;
        private final StringBuilder summary = new StringBuilder();

        private final int lastVisible;
        private int at;
        private int summarised;
        private int headers;
        private int queries;
        private int statusQueries;
        private boolean endsInFreeText;
        private boolean asksForErrors;

        Scanner(String text) {
            this.text = text;
            this.lastVisible = text.stripTrailing().length();
        }

        ProgramMessage scan() {
            while (at < lastVisible) {
                header();
                parameters();
            }
            if (headers == 0) {
                throw new BadInputException("The message is empty. Give a SCPI command such as *IDN?.");
            }
            String sent = text.substring(0, at);
            return new ProgramMessage(
                    sent,
                    summarised == 0
                            ? sent
                            : summary.append(text, summarised, at).toString(),
                    queries,
                    endsInFreeText,
                    asksForErrors || statusQueries == headers);
        }

        private void count(String header) {
            headers++;
            if (header.indexOf('?') >= 0) {
                queries++;
                endsInFreeText = isFreeText(header);
                statusQueries += header.equalsIgnoreCase("*STB?") ? 1 : 0;
                asksForErrors |= header.toUpperCase(Locale.ROOT).contains("ERR")
                        && ERROR_QUERY.matcher(header).matches();
            }
        }

        private void header() {
            while (at < lastVisible && isBlank(text.charAt(at))) {
                at++;
            }
            int start = at;
            while (at < lastVisible && !isBlank(text.charAt(at)) && ";\"'#".indexOf(text.charAt(at)) < 0) {
                take();
            }
            if (at > start) {
                count(text.substring(start, at));
            }
        }

        private void parameters() {
            while (at < lastVisible) {
                char c = take();
                if (c == ';') {
                    return;
                }
                if (c == '"' || c == '\'') {
                    string(c);
                } else if (c == '#' && at < text.length() && Character.isDigit(text.charAt(at))) {
                    block();
                }
            }
        }

        // A doubled quote reads as two strings side by side, which frames the same.
        private void string(char quote) {
            int end = text.indexOf(quote, at);
            if (end < 0) {
                throw bad("has a string that is not closed. Add the missing " + quote);
            }
            requireBelow(0x80, end);
            at = end + 1;
        }

        private void block() {
            int digits = take() - '0';
            String count = text.substring(at, Math.min(text.length(), at + digits));
            if (digits == 0 || !count.matches("\\d{" + digits + "}")) {
                throw bad("has a block without a length. Write it like #15hello");
            }
            at += digits;
            int length = Integer.parseInt(count);
            if (length > text.length() - at) {
                throw bad("has a block of " + (text.length() - at) + " bytes whose header announces " + length);
            }
            requireBelow(0x100, at + length);
            summary.append(text, summarised, at).append(Trace.omitted(length));
            at += length;
            summarised = at;
        }

        private char take() {
            char c = text.charAt(at);
            if (c == '\n' || c == '\r') {
                throw bad("has a line break. Send each line as a message of its own");
            }
            requireBelow(0x80, at + 1);
            at++;
            return c;
        }

        private void requireBelow(int limit, int end) {
            for (int i = at; i < end; i++) {
                if (text.charAt(i) >= limit) {
                    throw bad(String.format(
                            Locale.ROOT,
                            "has the character U+%04X, which is not ASCII. Retype its quotes, dashes and spaces",
                            (int) text.charAt(i)));
                }
            }
        }

        private static boolean isBlank(char c) {
            return c == ' ' || c == '\t';
        }

        private BadInputException bad(String problem) {
            return new BadInputException("The message " + MessageText.excerpt(text) + " " + problem + ".");
        }
    }
}
