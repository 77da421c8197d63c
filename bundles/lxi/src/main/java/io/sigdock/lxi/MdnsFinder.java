package io.sigdock.lxi;

import io.sigdock.api.Address;
import io.sigdock.api.Identity;
import io.sigdock.api.spi.Finder;
import io.sigdock.support.MessageText;
import io.sigdock.support.link.Threads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InterfaceAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import javax.jmdns.JmDNS;
import javax.jmdns.ServiceEvent;
import javax.jmdns.ServiceInfo;
import javax.jmdns.ServiceListener;
import org.osgi.service.component.annotations.Component;

/** Browses for the services that LXI instruments announce. */
@Component
public final class MdnsFinder implements Finder {
    /** Each service's address, from the host and the port. */
    private static final Map<String, String> ADDRESSES = Map.of(
            "_scpi-raw._tcp.local.", "TCPIP::%s::%d::SOCKET",
            "_scpi-telnet._tcp.local.", "TCPIP::%s::%d::TELNET",
            "_vxi-11._tcp.local.", "TCPIP::%s::inst0::INSTR",
            "_hislip._tcp.local.", "TCPIP::%s::hislip0,%d::INSTR",
            // Its web page. Every LXI instrument has VXI-11.
            "_lxi._tcp.local.", "TCPIP::%s::inst0::INSTR");

    @Override
    public void find(Search search) throws IOException {
        List<JmDNS> browsers = new ArrayList<>();
        try {
            for (InterfaceAddress network : search.networks()) {
                if (!network.getAddress().isLoopbackAddress()) {
                    browse(network.getAddress(), search).ifPresent(browsers::add);
                }
            }
            Threads.sleep(browsers.isEmpty() ? Duration.ZERO : search.patience());
        } finally {
            // JmDNS takes seconds to close, and the user need not wait for that.
            browsers.forEach(browser -> Threads.start("mdns-close", () -> close(browser)));
        }
    }

    private static Optional<JmDNS> browse(InetAddress local, Search search) {
        try {
            // Named, because JmDNS would otherwise look the name up, which is slow on a bench without DNS.
            String name =
                    "sigdock-" + Integer.toHexString(ThreadLocalRandom.current().nextInt());
            JmDNS browser = JmDNS.create(InetAddress.getByAddress(name, local.getAddress()), name);
            ADDRESSES.forEach((type, form) -> browser.addServiceListener(type, new Reporter(form, search)));
            search.note("searched mDNS from " + local.getHostAddress());
            return Optional.of(browser);
        } catch (IOException e) {
            search.note("not searched: mDNS from " + local.getHostAddress() + ": " + MessageText.reason(e));
            return Optional.empty();
        }
    }

    private static void close(JmDNS browser) {
        try {
            browser.close();
        } catch (IOException ignored) {
            // The search is over.
        }
    }

    private record Reporter(String form, Search search) implements ServiceListener {
        @Override
        public void serviceAdded(ServiceEvent event) {
            event.getDNS().requestServiceInfo(event.getType(), event.getName(), 1);
        }

        @Override
        public void serviceRemoved(ServiceEvent event) {}

        @Override
        public void serviceResolved(ServiceEvent event) {
            ServiceInfo service = event.getInfo();
            Identity identity = new Identity(
                    text(service, "Manufacturer"),
                    text(service, "Model"),
                    text(service, "SerialNumber"),
                    text(service, "FirmwareVersion"));
            for (InetAddress host : service.getInet4Addresses()) {
                if (service.getPort() > 0) {
                    String address = String.format(Locale.ROOT, form, host.getHostAddress(), service.getPort())
                            .replace("hislip0,4880:", "hislip0:");
                    search.found(
                            host,
                            Address.parse(address),
                            Optional.of(identity).filter(known -> !known.model().isEmpty()));
                }
            }
        }

        private static String text(ServiceInfo service, String key) {
            return Objects.requireNonNullElse(service.getPropertyString(key), "")
                    .strip();
        }
    }
}
