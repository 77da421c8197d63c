package io.sigdock.support.scpi;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Brings the headers of a message into one spelling, so that commands can be recognised. */
final class ScpiHeaders {
    private static final int MAX_DEPTH = 12;
    private static final List<String> THREE_LETTERS =
            List.of("POW", "LEV", "IMM", "REF", "RAD", "WAV", "MEM", "ALT", "ATT", "DEL", "SEQ");

    /**
     * A command, with its header resolved as SCPI does.
     *
     * @param previous the full header of the unit before it
     */
    record Command(ScpiUnit unit, String fullHeader, String previous) {
        String nodes() {
            return ScpiHeaders.nodes(fullHeader);
        }

        boolean isRelative() {
            return ScpiHeaders.isRelative(unit.header());
        }
    }

    private ScpiHeaders() {}

    /** Leaves out the queries. */
    static List<Command> commandsIn(String message) {
        List<Command> commands = new ArrayList<>();
        String previous = "";
        for (ScpiUnit unit : ScpiUnit.split(message)) {
            String header = unit.header();
            String full = isRelative(header) ? previous.substring(0, previous.lastIndexOf(':') + 1) + header : header;
            if (!unit.isQuery()) {
                commands.add(new Command(unit, full, previous));
            }
            if (!header.startsWith("*")) {
                // No command is this deep, and the bound keeps a long message from taking quadratic time.
                previous = full.length() > 20 * MAX_DEPTH ? "" : full;
            }
        }
        return commands;
    }

    private static boolean isRelative(String header) {
        return !header.startsWith(":") && !header.startsWith("*");
    }

    /** Nodes of up to four letters, without their numbers and without a leading {@code SOUR}. */
    static String nodes(String header) {
        return Stream.of(header.toUpperCase(Locale.ROOT).split(":"))
                .filter(node -> !node.isEmpty())
                .limit(MAX_DEPTH)
                .map(ScpiHeaders::shortForm)
                .dropWhile("SOUR"::equals)
                .collect(Collectors.joining(":"));
    }

    private static String shortForm(String node) {
        String letters = node.replaceFirst("\\d.*", "");
        return THREE_LETTERS.stream()
                .filter(letters::startsWith)
                .findFirst()
                .orElse(letters.substring(0, Math.min(4, letters.length())));
    }
}
