package io.sigdock.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An instrument's address: a VISA resource string, {@code host[:port]} or {@code SIM::MODEL}. Two spellings of one
 * address are equal.
 */
public final class Address {
    static final String HOST = "\\[[0-9A-Fa-f:.]+(?:%[\\w.-]+)?]|\\w[\\w.-]*";

    private static final int MAX_LENGTH = 512;
    private static final String SOCKET_PORT = "5025";
    private static final Pattern HOST_AND_PORT = Pattern.compile("(" + HOST + ")(?::(\\d+))?");
    private static final Pattern LAN_HOST = Pattern.compile("(?:" + HOST + ")(?:,\\d{1,5})?");
    private static final Pattern SERIAL = Pattern.compile("ASRL(\\d+|/.+|COM\\d+)", Pattern.CASE_INSENSITIVE);
    private static final Pattern INTERFACE = Pattern.compile("([A-Za-z][A-Za-z-]*)(\\d*)");
    private static final Pattern REMOTE_VISA = Pattern.compile("(?i)(?:VISA::)?(visa://([^/\\s]+)/(\\S+))");
    // Not inside the brackets of an IPv6 address.
    private static final Pattern SEPARATOR = Pattern.compile("::(?![^\\[]*])");

    private final String text;
    private final String scheme;
    private final String board;
    private final List<String> fields;

    private Address(String text, String scheme, String board, List<String> fields) {
        this.text = text;
        this.scheme = scheme;
        this.board = board.isEmpty() ? "0" : board;
        this.fields = List.copyOf(fields);
    }

    /**
     * Reads an address in any letter case. The first field of an unknown form is its scheme, for a plugin to serve. It
     * also reads device paths, SICL addresses and text that was pasted with quotes or spaces.
     *
     * @throws BadInputException with the spelling that was probably meant, if there is one
     */
    public static Address parse(String address) {
        String text = address.strip();
        if (text.length() <= MAX_LENGTH) {
            text = AddressSpellings.cleaned(text);
        }
        if (text.length() > MAX_LENGTH || text.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException("An address is one line of at most " + MAX_LENGTH + " characters.");
        }
        String cleaned = text;
        return read(cleaned)
                .or(() -> AddressSpellings.equivalent(cleaned)
                        .filter(full -> full.length() <= MAX_LENGTH)
                        .map(AddressSpellings::cleaned)
                        .flatMap(Address::read))
                .orElseThrow(() -> malformed(cleaned));
    }

    private static Optional<Address> read(String text) {
        Matcher remote = REMOTE_VISA.matcher(text);
        if (remote.matches()) {
            return Optional.of(
                    new Address(remote.group(1), "remote-visa", "", List.of(remote.group(2), remote.group(3))));
        }
        List<String> parts = new ArrayList<>(List.of(SEPARATOR.split(text, -1)));
        String first = parts.remove(0);
        if (!parts.isEmpty() && last(parts).equalsIgnoreCase("INSTR")) {
            parts.remove(parts.size() - 1);
        }
        Matcher serial = SERIAL.matcher(first);
        if (serial.matches() && parts.isEmpty()) {
            return Optional.of(new Address(text, "serial", serial.group(1), parts));
        }
        Matcher bare = HOST_AND_PORT.matcher(text);
        if (bare.matches()) {
            return Optional.of(
                    socket(text, "socket", bare.group(1), Objects.requireNonNullElse(bare.group(2), SOCKET_PORT)));
        }
        Matcher kind = INTERFACE.matcher(first);
        if (!kind.matches() || parts.isEmpty() || parts.contains("")) {
            return Optional.empty();
        }
        String name = kind.group(1).toLowerCase(Locale.ROOT);
        return switch (name) {
            case "tcpip" -> lan(text, parts);
            case "asrl" -> Optional.empty();
            case "usb" -> Optional.of(new Address(text, "usbtmc", kind.group(2), parts));
            case "prlgx-tcpip", "prlgx-asrl" -> Optional.of(new Address(text, "prologix", kind.group(2), parts));
            default -> Optional.of(new Address(text, name, kind.group(2), parts));
        };
    }

    private static Optional<Address> lan(String text, List<String> parts) {
        String suffix = last(parts).toLowerCase(Locale.ROOT);
        boolean stream = suffix.equals("socket") || suffix.equals("telnet");
        if (stream && parts.size() == 3 && parts.get(0).matches(HOST)) {
            return Optional.of(socket(text, suffix, parts.get(0), parts.get(1)));
        }
        // Some servers tell device names apart by their case.
        String device = parts.size() > 1 ? last(parts) : "inst0";
        if (stream || parts.size() > 2 || !LAN_HOST.matcher(parts.get(0)).matches() || device.matches("\\d+")) {
            return Optional.empty();
        }
        String scheme = parts.size() > 1 && suffix.startsWith("hislip") ? "hislip" : "vxi11";
        return Optional.of(new Address(text, scheme, "", List.of(host(parts.get(0)), device)));
    }

    private static Address socket(String text, String scheme, String host, String port) {
        int number = port.matches("\\d{1,5}") ? Integer.parseInt(port) : 0;
        if (number < 1 || number > 65_535) {
            throw new BadInputException("The port in '" + text + "' must be a number from 1 to 65535.");
        }
        return new Address(text, scheme, "", List.of(host(host), Integer.toString(number)));
    }

    private static String host(String host) {
        return host.replace("[", "").replace("]", "").toLowerCase(Locale.ROOT);
    }

    private static String last(List<String> parts) {
        return parts.get(parts.size() - 1);
    }

    private static BadInputException malformed(String text) {
        return new BadInputException("'" + text + "' is not an instrument address. Write "
                + AddressSpellings.guess(text)
                        .orElse("HOST, HOST:PORT, TCPIP::HOST::5025::SOCKET, SIM::N5182A or a name from site.json")
                + ".");
    }

    /** Which transport serves it, in lower case: {@code socket}, {@code vxi11}, {@code gpib}, {@code sim} and so on. */
    public String scheme() {
        return scheme;
    }

    /** The text after the interface's name: a board number, by default "0", or a serial port. */
    public String board() {
        return board;
    }

    /** The fields between the interface and the class: host and port for a socket, host and device for VXI-11. */
    public List<String> fields() {
        return fields;
    }

    public boolean isSimulated() {
        return scheme.equals("sim");
    }

    private String key() {
        return (scheme + "::" + board + "::" + String.join("::", fields)).toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Address address && key().equals(address.key());
    }

    @Override
    public int hashCode() {
        return key().hashCode();
    }

    /** The address as it was written, or as a VISA resource string if it was pasted in another form. */
    @Override
    public String toString() {
        return text;
    }
}
