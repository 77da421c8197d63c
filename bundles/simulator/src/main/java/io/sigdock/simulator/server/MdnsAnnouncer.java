package io.sigdock.simulator.server;

import io.sigdock.api.Identity;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.jmdns.JmDNS;
import javax.jmdns.ServiceInfo;

/** Announces a generator's services by mDNS, on the networks that it listens on. */
public final class MdnsAnnouncer implements AutoCloseable {
    private final List<JmDNS> responders = new ArrayList<>();

    private MdnsAnnouncer() {}

    /** {@code ports} has each service's port by its name, such as {@code scpi-raw}. */
    public static MdnsAnnouncer start(InetAddress bound, Identity identity, Map<String, Integer> ports)
            throws IOException {
        List<InetAddress> hosts = bound.isAnyLocalAddress()
                ? NetworkInterface.networkInterfaces()
                        .flatMap(NetworkInterface::inetAddresses)
                        .toList()
                : List.of(bound);
        Map<String, String> text = Map.of(
                "txtvers",
                "1",
                "Manufacturer",
                identity.maker(),
                "Model",
                identity.model(),
                "SerialNumber",
                identity.serialNumber(),
                "FirmwareVersion",
                identity.firmware());
        MdnsAnnouncer announcer = new MdnsAnnouncer();
        try {
            for (InetAddress host : hosts.stream()
                    .filter(each -> each instanceof Inet4Address && !each.isLoopbackAddress())
                    .toList()) {
                // With a name given, JmDNS does not wait for a DNS server.
                String name = "simulated-" + identity.model();
                JmDNS responder = JmDNS.create(InetAddress.getByAddress(name, host.getAddress()), name);
                announcer.responders.add(responder);
                for (Map.Entry<String, Integer> port : ports.entrySet()) {
                    responder.registerService(ServiceInfo.create(
                            "_" + port.getKey() + "._tcp.local.",
                            "Simulated " + identity.model(),
                            port.getValue(),
                            0,
                            0,
                            text));
                }
            }
            return announcer;
        } catch (IOException e) {
            announcer.close();
            throw e;
        }
    }

    @Override
    public void close() {
        responders.forEach(TcpServer::closeQuietly);
    }
}
