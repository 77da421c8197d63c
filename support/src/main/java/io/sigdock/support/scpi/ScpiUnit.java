package io.sigdock.support.scpi;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One command or query of a message.
 *
 * @param header as it was written
 * @param parameters each without its blanks; a block is {@link #BLOCK}
 */
public record ScpiUnit(String header, List<String> parameters) {
    public static final String BLOCK = "<block>";

    private static final int SHOWN = 100;
    private static final Pattern OFF = Pattern.compile("(?i)OFF|[+-]?0+(\\.0*)?");
    private static final Pattern HEADER = Pattern.compile("[\\w:*?]*");

    /** Splits any text. An open string or a short block runs to its end. */
    public static List<ScpiUnit> split(String message) {
        List<ScpiUnit> units = new ArrayList<>();
        List<String> fields = new ArrayList<>();
        StringBuilder field = new StringBuilder();
        for (int at = 0; at <= message.length(); ) {
            char c = at < message.length() ? message.charAt(at) : ';';
            int end = Math.max(at + 1, c == '#' ? endOfBlock(message, at) : endOfString(message, at));
            if (c == ',' || c == ';' || c == '\n') {
                // Unlike strip, trim drops the control characters that IEEE 488.2 counts as blanks.
                fields.add(field.toString().trim());
                field.setLength(0);
                if (c != ',') {
                    of(fields).ifPresent(units::add);
                    fields.clear();
                }
            } else if (c == '#' && end > at + 1) {
                field.append(BLOCK);
            } else {
                field.append(message, at, end);
            }
            at = end;
        }
        return units;
    }

    private static Optional<ScpiUnit> of(List<String> fields) {
        Matcher start = HEADER.matcher(fields.get(0));
        String header = start.lookingAt() ? start.group() : "";
        List<String> parameters = new ArrayList<>(fields);
        parameters.set(0, fields.get(0).substring(header.length()).trim());
        if (parameters.equals(List.of(""))) {
            return header.isEmpty() ? Optional.empty() : Optional.of(new ScpiUnit(header, List.of()));
        }
        return Optional.of(new ScpiUnit(header, List.copyOf(parameters)));
    }

    private static int endOfString(String message, int at) {
        if (at == message.length() || "\"'".indexOf(message.charAt(at)) < 0) {
            return at;
        }
        int close = message.indexOf(message.charAt(at), at + 1);
        return close < 0 ? message.length() : close + 1;
    }

    private static int endOfBlock(String message, int at) {
        int digits = at + 1 < message.length() ? message.charAt(at + 1) - '0' : 0;
        int data = at + 2 + digits;
        if (digits < 1 || digits > 9 || data > message.length()) {
            return at;
        }
        String length = message.substring(at + 2, data);
        return length.matches("\\d+") ? (int) Math.min(message.length(), data + Long.parseLong(length)) : at;
    }

    /** Every command of a message, with only the data shortened. */
    public static String summary(String message) {
        return split(message).stream().map(ScpiUnit::toString).collect(Collectors.joining(";"));
    }

    /** True only for one parameter that clearly means off. */
    boolean switchesOff() {
        return parameters.size() == 1 && OFF.matcher(parameters.get(0)).matches();
    }

    public boolean isQuery() {
        return header.endsWith("?");
    }

    @Override
    public String toString() {
        String data = String.join(",", parameters);
        return (header + " " + (data.length() > SHOWN ? data.substring(0, SHOWN) + "..." : data)).trim();
    }
}
