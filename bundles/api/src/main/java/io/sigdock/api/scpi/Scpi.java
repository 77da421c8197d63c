package io.sigdock.api.scpi;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;

/** Turns values into SCPI parameters, so that no locale changes a number and no text becomes a command. */
public final class Scpi {
    private Scpi() {}

    /** A string parameter, with its quotes. */
    public static String quote(String text) {
        if (!text.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            throw new BadInputException(
                    "Text for an instrument must be printable ASCII on one line. Remove accents and control characters.");
        }
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    public static String of(Frequency frequency) {
        return frequency.hertz().toPlainString();
    }

    /** With its unit, because an instrument remembers the unit that its last user chose. */
    public static String of(Power power) {
        return power.dbm().toPlainString() + " DBM";
    }

    /** A header in the manual's notation, without the letters that may be left out. */
    public static String shortForm(String notation) {
        return notation.replaceAll("[a-z]", "");
    }

    /** The name in a reply such as {@code WFM1:name}, {@code name@WFM1} or a path. */
    public static String fileName(String reply) {
        return reply.replaceFirst("^.*[:/]", "").replaceFirst("@.*", "");
    }

    public static String of(boolean state) {
        return state ? "ON" : "OFF";
    }
}
