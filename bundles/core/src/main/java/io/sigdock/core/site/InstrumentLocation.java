package io.sigdock.core.site;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * An address in a normal form, so that two spellings of one instrument are equal.
 *
 * @param host empty if it is not on the LAN
 * @param port the port, the device and all else that tells instruments apart
 */
record InstrumentLocation(String host, List<String> port) {
    private static final Set<String> LAN = Set.of("socket", "telnet", "vxi11", "hislip");

    static InstrumentLocation of(Address address, DefaultPorts defaults) {
        if (address.scheme().equals("visa")) {
            try {
                return of(Address.parse(address.toString().split("::", 2)[1]), defaults);
            } catch (BadInputException ignored) {
                // An alias that only VISA knows.
            }
        }
        List<String> port = new ArrayList<>(address.fields());
        port.replaceAll(field -> field.toLowerCase(Locale.ROOT));
        boolean adapter = address.scheme().equals("prologix")
                && address.toString().toLowerCase(Locale.ROOT).startsWith("prlgx-tcpip");
        String host = "";
        if (!LAN.contains(address.scheme())
                && port.size() > 1
                && defaults.of(address.scheme()).contains(port.get(1))) {
            port.remove(1);
        }
        if (adapter || (LAN.contains(address.scheme()) && !port.isEmpty())) {
            String[] hostAndPort = port.remove(0).split(",", 2);
            host = hostAndPort[0].replace("[", "").replace("]", "");
            if (hostAndPort.length > 1) {
                port.add(hostAndPort[1]);
            }
            if (adapter) {
                port.removeAll(defaults.of(address.scheme()));
            } else if (port.size() == 1 && isStandard(address.scheme(), port.get(0), defaults)) {
                // A host's standard ports all lead to one instrument. Any other port or device may lead to another.
                return new InstrumentLocation(host, List.of());
            }
        }
        port.addAll(List.of(address.scheme(), board(address)));
        return new InstrumentLocation(host, List.copyOf(port));
    }

    /** If no transport has declared the scheme's ports, every port counts, so that a limit covers too much and never too little. */
    private static boolean isStandard(String scheme, String port, DefaultPorts defaults) {
        return defaults.of(scheme).isEmpty()
                || LAN.stream().anyMatch(each -> defaults.of(each).contains(port));
    }

    /** A serial port has a VISA number, counted from 1, and the system's name. */
    private static String board(Address address) {
        String board = address.board().toLowerCase(Locale.ROOT);
        if (address.board().matches("/dev/ttyS\\d{1,3}")) {
            return Integer.toString(Integer.parseInt(board.substring("/dev/ttys".length())) + 1);
        }
        return board.replaceFirst("^com(?=\\d+$)", "");
    }
}
