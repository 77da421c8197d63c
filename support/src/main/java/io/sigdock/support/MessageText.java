package io.sigdock.support;

import io.sigdock.api.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

/** Formats values for messages, the same in every locale. */
public final class MessageText {
    private static final int EXCERPT = 120;

    private MessageText() {}

    /** {@code 81,600}. */
    public static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** {@code 326.4 kB}. */
    public static String bytes(long number) {
        if (number < 1000) {
            return number + " B";
        }
        int thousands = (int) Math.min(3, Math.log10((double) number) / 3);
        return String.format(
                Locale.ROOT, "%.1f %cB", (double) number / Math.pow(1000, thousands), "kMG".charAt(thousands - 1));
    }

    /** Six significant digits at most, without trailing zeros. */
    public static String number(double value) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 12 ? rounded.toString() : rounded.toPlainString();
    }

    /** The start of some text, in quotes, safe to print. */
    public static String excerpt(String text) {
        return "'" + printable(text.length() > EXCERPT ? text.substring(0, EXCERPT) + "..." : text) + "'";
    }

    /** The text with its control characters spelled out, so that it cannot drive a terminal or forge a line. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder();
        text.chars()
                .forEach(c -> safe.append(
                        Character.isISOControl(c)
                                ? String.format(Locale.ROOT, "\\x%02X", c)
                                : String.valueOf((char) c)));
        return safe.toString();
    }

    /** Why something failed, without the name of a Java class where a message says it. */
    public static String reason(Throwable failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String message = failure instanceof FileSystemException file ? file.getReason() : failure.getMessage();
        return message == null ? failure.getClass().getSimpleName() : message;
    }

    /** A failure to read or write a user's file. */
    public static BadInputException cannot(String verb, Path file, IOException cause) {
        String remedy = cause instanceof NoSuchFileException ? " Check the path." : "";
        return new BadInputException("Cannot " + verb + " " + file + ": " + reason(cause) + "." + remedy, cause);
    }

    /** {@code 1 file}, {@code 2 files}. */
    public static String files(long number) {
        return count(number) + (number == 1 ? " file" : " files");
    }
}
