package io.sigdock.support.table;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Listener;
import io.sigdock.support.MessageText;
import io.sigdock.support.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks a text file of bits, and strips it of comments and punctuation. */
public final class BitText {
    private static final int MAX_MEBIBYTES = 64;
    private static final Pattern TOKEN = Pattern.compile("(?:#|//|%|!)[^\\n]*+|([^\\h\\v,;\"'\\[\\]{}#%!]++)");
    private static final Pattern BINARY = Pattern.compile("(?:0[bB])?([01_]++)");
    private static final Pattern HEX = Pattern.compile("(?i)(0x)?([\\da-f_]++)");

    private final StringBuilder digits = new StringBuilder();
    private boolean hex;
    private boolean named;
    private int prefixed;
    private boolean oddGroup;

    private BitText() {}

    /** The pattern as {@code Bits.parse} takes it. */
    public static String read(Path file, Listener listener) throws IOException {
        String text = TextInput.readAll(file, MAX_MEBIBYTES);
        BitText reader = new BitText();
        Matcher token = TOKEN.matcher(text);
        while (token.find()) {
            if (token.group(1) != null && !reader.take(token.group(1))) {
                long line = 1
                        + text.chars()
                                .limit(token.start())
                                .filter(c -> c == '\n')
                                .count();
                throw new BadInputException(file + " line " + line + ": " + MessageText.excerpt(token.group(1))
                        + " is not a bit pattern, or not of the kind before it. Write bits like 0110, 0x5A26 or pn9,"
                        + " and remarks after #.");
            }
        }
        if (reader.digits.isEmpty()) {
            throw new BadInputException(file + " holds no bits. Write them like 0110, 0x5A26 or pn9.");
        }
        if (reader.prefixed > 1 && reader.oddGroup) {
            listener.note(
                    "WARNING: " + file + ": each hex digit is 4 bits, so 0x5 is not a byte. For bytes, write 0x05.");
        }
        return reader.digits.toString();
    }

    private boolean take(String token) {
        boolean first = digits.isEmpty();
        Matcher group = HEX.matcher(token);
        if (named) {
            return false;
        }
        if (group.matches() && (hex || (first && group.group(1) != null))) {
            hex = true;
            prefixed += group.group(1) == null ? 0 : 1;
            oddGroup |= group.group(2).length() % 2 == 1;
            digits.append(first ? "0x" : "").append(group.group(2));
            return true;
        }
        Matcher binary = BINARY.matcher(token);
        if (!hex && binary.matches()) {
            digits.append(binary.group(1));
            return true;
        }
        named = first && token.matches("(?i)pn_?\\d{1,2}");
        digits.append(token);
        return named;
    }
}
