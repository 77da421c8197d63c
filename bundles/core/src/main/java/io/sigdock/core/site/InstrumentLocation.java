package io.sigdock.core.site;

import io.sigdock.api.Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Where an address leads.
 *
 * @param host empty if it is not on the LAN
 * @param door all else that tells instruments apart
 */
record Place(String host, List<String> door) {
    private static final Set<String> LAN = Set.of("socket", "telnet", "vxi11", "hislip");
    private static final Set<String> STANDARD = Set.of("5025", "5023", "7777", "inst0", "hislip0");
    private static final String PROLOGIX_PORT = "1234";

    static Place of(Address address) {
        List<String> door = new ArrayList<>(address.fields());
        door.replaceAll(field -> field.toLowerCase(Locale.ROOT));
        boolean adapter = address.scheme().equals("prologix")
                && address.toString().toLowerCase(Locale.ROOT).startsWith("prlgx-tcpip");
        String host = "";
        if (adapter || (LAN.contains(address.scheme()) && !door.isEmpty())) {
            String[] hostAndPort = door.remove(0).split(",", 2);
            host = hostAndPort[0].replace("[", "").replace("]", "");
            if (hostAndPort.length > 1) {
                door.add(hostAndPort[1]);
            }
            if (adapter) {
                door.remove(PROLOGIX_PORT);
            } else if (door.size() == 1 && STANDARD.contains(door.get(0))) {
                // A host's standard ports all lead to one instrument. Any other port or device may lead to another.
                return new Place(host, List.of());
            }
        }
        door.addAll(List.of(address.scheme(), address.board().toLowerCase(Locale.ROOT)));
        return new Place(host, List.copyOf(door));
    }
}
