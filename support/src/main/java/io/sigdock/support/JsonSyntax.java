package io.sigdock.support;

import io.sigdock.api.BadInputException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewords Gson's syntax errors, which speak to programmers, for the person who edited the file. */
public final class JsonSyntax {
    private static final Pattern PLACE = Pattern.compile("line (\\d+) column (\\d+)");

    private JsonSyntax() {}

    /** {@code line 3 column 7}, from one of Gson's messages or from a reader's description of itself. */
    public static String place(Object source) {
        Matcher place = PLACE.matcher(source.toString());
        return place.find() ? place.group() : "line 1";
    }

    public static BadInputException error(Path file, Exception cause) {
        return new BadInputException(
                file + " " + place(cause)
                        + " is not valid JSON. Look just before that place for a missing or extra comma, quote or brace.",
                cause);
    }
}
