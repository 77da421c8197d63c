package io.sigdock.support;

import io.sigdock.api.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewords Gson's syntax errors for the person who edited the file. */
public final class JsonSyntax {
    private static final Pattern PLACE = Pattern.compile("line (\\d+) column (\\d+)");
    private static final int MAX_MEBIBYTES = 64;

    private JsonSyntax() {}

    /** {@code line 3 column 7}, from one of Gson's messages or from a reader's description of itself. */
    public static String place(Object source) {
        Matcher place = PLACE.matcher(source.toString());
        return place.find() ? place.group() : "line 1";
    }

    public static BadInputException error(Path file, Exception cause) {
        return trailingComma(file, cause)
                .orElseGet(() -> new BadInputException(
                        file + " " + place(cause)
                                + " is not valid JSON. Look just before that place for a missing or extra comma, quote or brace.",
                        cause));
    }

    /** The same, but it reads the file again to find the comma. */
    public static Optional<BadInputException> trailingComma(Path file, Object stop) {
        try {
            return trailingComma(file.toString(), TextInput.readAll(file, MAX_MEBIBYTES), stop);
        } catch (IOException | BadInputException notText) {
            return Optional.empty();
        }
    }

    /**
     * The error for a comma before a closing bracket. Gson stops at the bracket, which is often on a later line.
     *
     * @param stop Gson's exception or reader. If it names no place, the first such comma of the text counts.
     */
    public static Optional<BadInputException> trailingComma(String name, String text, Object stop) {
        Matcher place = PLACE.matcher(stop.toString());
        boolean placed = place.find();
        int stopAt = placed ? offset(text, Integer.parseInt(place.group(1)), Integer.parseInt(place.group(2))) : 0;
        int comma = -1;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            int end = endOfComment(text, at);
            if (end > at) {
                at = end - 1;
            } else if (comma >= 0 && (c == '}' || c == ']') && (!placed || stopAt == at || stopAt == at + 1)) {
                return Optional.of(new BadInputException(name + " " + placeOf(text, comma)
                        + " is not valid JSON: it has a trailing comma before the closing " + c
                        + ". Remove the comma."));
            } else if (!Character.isWhitespace(c)) {
                comma = c == ',' ? at : -1;
                at = c == '"' || c == '\'' ? endOfString(text, at) : at;
            }
        }
        return Optional.empty();
    }

    /**
     * The end of the comment that starts at {@code at}, or {@code at} if none does. Gson's lenient mode has three kinds
     * of comment.
     */
    private static int endOfComment(String text, int at) {
        boolean block = text.startsWith("/*", at);
        if (!block && !text.startsWith("//", at) && text.charAt(at) != '#') {
            return at;
        }
        int end = block ? text.indexOf("*/", at + 2) : text.indexOf('\n', at);
        return end < 0 ? text.length() : end + (block ? 2 : 0);
    }

    private static int endOfString(String text, int quote) {
        int at = quote + 1;
        while (at < text.length() && text.charAt(at) != text.charAt(quote)) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return at;
    }

    private static int offset(String text, int line, int column) {
        int start = 0;
        for (int n = 1; n < line; n++) {
            start = text.indexOf('\n', start) + 1;
        }
        return start + column - 1;
    }

    private static String placeOf(String text, int at) {
        long line = 1 + text.chars().limit(at).filter(c -> c == '\n').count();
        return "line " + line + " column " + (at - text.lastIndexOf('\n', at));
    }
}
