package io.sigdock.lxi;

import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the interface for multicast, and describes the failures of ports. */
public final class MulticastInterfaces {
    private MulticastInterfaces() {}

    /** By its name or its address, or the only one that there is. */
    public static NetworkInterface choose(Optional<String> wanted) throws IOException {
        List<NetworkInterface> usable = usable();
        List<NetworkInterface> found = usable.stream()
                .filter(each -> wanted.isEmpty()
                        || each.getName().equals(wanted.get())
                        || address(each).getHostAddress().equals(wanted.get()))
                .toList();
        if (found.size() != 1) {
            throw new BadInputException(
                    usable.isEmpty()
                            ? "This computer has no network that carries multicast. Connect it to the instruments' LAN."
                            : wanted.map(name -> "There is no interface " + MessageText.excerpt(name))
                                            .orElse("This computer has several networks")
                                    + ". Choose with --interface: "
                                    + usable.stream()
                                            .map(each -> each.getName() + " ("
                                                    + address(each).getHostAddress() + ")")
                                            .collect(Collectors.joining(", "))
                                    + ".");
        }
        return found.get(0);
    }

    public static List<NetworkInterface> usable() throws IOException {
        List<NetworkInterface> usable = new ArrayList<>();
        for (NetworkInterface each : NetworkInterface.networkInterfaces().toList()) {
            if (each.isUp()
                    && !each.isLoopback()
                    && each.supportsMulticast()
                    && each.inetAddresses().anyMatch(Inet4Address.class::isInstance)) {
                usable.add(each);
            }
        }
        return usable;
    }

    private static InetAddress address(NetworkInterface network) {
        return network.inetAddresses()
                .filter(Inet4Address.class::isInstance)
                .findFirst()
                .orElseThrow();
    }

    public static BadInputException cannotListen(int port, IOException cause) {
        return new BadInputException(
                "Cannot listen on port " + port + ": " + MessageText.reason(cause) + ". "
                        + (port > 0 && port < 1024
                                ? "A port below 1024 needs privileges: run as root, or allow it with 'sudo sysctl net.ipv4.ip_unprivileged_port_start="
                                        + port + "'."
                                : "Stop the other program on it, or choose another place with --bind."),
                cause);
    }

    /** With its channels. */
    public static void close(Selector selector) {
        try (selector) {
            for (SelectionKey key : selector.isOpen() ? List.copyOf(selector.keys()) : List.<SelectionKey>of()) {
                key.channel().close();
            }
        } catch (IOException ignored) {
            // Nothing was waiting to be sent.
        }
    }
}
