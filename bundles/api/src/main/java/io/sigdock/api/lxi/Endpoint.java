package io.sigdock.api.lxi;

import io.sigdock.api.BadInputException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The address that events are sent to, or received at. *
 *
 * @param networkInterface the name or the address of the one for multicast; needed where a computer has several
 */
public record Endpoint(InetSocketAddress address, Optional<String> networkInterface) {
    public static final int PORT = 5044;

    /** Every instrument on the network. */
    public static Endpoint multicast(Optional<String> networkInterface) {
        return new Endpoint(new InetSocketAddress("224.0.23.159", PORT), networkInterface);
    }

    /** Reads {@code HOST} or {@code HOST:PORT}. */
    public static Endpoint parse(String text) {
        Matcher parts = Pattern.compile("(?:lxi://)?(\\[[^]]+]|[^:/\\s]+)(?::(\\d{1,5}))?")
                .matcher(text.strip());
        int port = !parts.matches() ? -1 : parts.group(2) == null ? PORT : Integer.parseInt(parts.group(2));
        if (port < 0 || port > 65_535) {
            throw new BadInputException(
                    "'" + text + "' is not a place for events. Write it like 192.0.2.10 or 192.0.2.10:5044.");
        }
        return new Endpoint(new InetSocketAddress(parts.group(1), port), Optional.empty());
    }

    public Endpoint {
        if (address.isUnresolved()) {
            throw new BadInputException(address.getHostString() + " is an unknown host. Check its name.");
        }
    }

    public boolean isMulticast() {
        return address.getAddress().isMulticastAddress();
    }

    @Override
    public String toString() {
        String host = address.getAddress().getHostAddress();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }
}
