package io.sigdock.lxi;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.Identity;
import io.sigdock.api.spi.Finder;
import io.sigdock.support.link.Deadline;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.osgi.service.component.annotations.Component;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads {@code /lxi/identification}, which names an instrument and its addresses without any SCPI. */
@Component
public final class IdentificationPage implements Finder {
    private static final Logger LOG = LoggerFactory.getLogger(IdentificationPage.class);
    private static final int MAX_BYTES = 1 << 20;
    private static final int HTTP_PORT = 80;
    private static final String ADDRESS = "InstrumentAddressString";
    private static final Set<String> FIELDS = Set.of("Manufacturer", "Model", "SerialNumber", "FirmwareRevision");

    @Override
    public void find(Search search) {}

    @Override
    public void describe(InetAddress host, Search search) {
        describe(host, HTTP_PORT, search);
    }

    static void describe(InetAddress host, int port, Search search) {
        try {
            parse(fetch(host, port, search.patience()), host, search);
        } catch (IOException | XMLStreamException e) {
            // Instruments older than LXI 1.2 have no such page, and are asked *IDN? instead.
            LOG.debug("cannot read an LXI identification page", e);
        }
    }

    private static byte[] fetch(InetAddress host, int port, Duration patience) throws IOException {
        URL page = URI.create("http://" + host.getHostAddress() + ":" + port + "/lxi/identification")
                .toURL();
        HttpURLConnection http = (HttpURLConnection) page.openConnection(Proxy.NO_PROXY);
        http.setInstanceFollowRedirects(false);
        http.setConnectTimeout(Deadline.millis(patience));
        http.setReadTimeout(Deadline.millis(patience));
        http.setRequestProperty("Connection", "close");
        try (InputStream in = http.getInputStream()) {
            return in.readNBytes(MAX_BYTES);
        } finally {
            http.disconnect();
        }
    }

    private static void parse(byte[] page, InetAddress host, Search search) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        // Decoded here, because the parser prints its complaints about bytes on standard error.
        XMLStreamReader xml =
                factory.createXMLStreamReader(new StringReader(new String(page, UTF_8).replace("\uFEFF", "")));
        Map<String, String> fields = new HashMap<>();
        List<String> addresses = new ArrayList<>();
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamReader.START_ELEMENT
                    && xml.getLocalName().equals(ADDRESS)) {
                addresses.add(xml.getElementText());
            } else if (xml.isStartElement() && FIELDS.contains(xml.getLocalName())) {
                fields.putIfAbsent(xml.getLocalName(), xml.getElementText().strip());
            }
        }
        Identity identity = new Identity(
                fields.getOrDefault("Manufacturer", ""),
                fields.getOrDefault("Model", ""),
                fields.getOrDefault("SerialNumber", ""),
                fields.getOrDefault("FirmwareRevision", ""));
        for (String address : addresses) {
            // Uses the host that answered, and not the name that the instrument reports.
            String reachable =
                    address.strip().replaceFirst("(?i)^TCPIP\\d*::(\\[.*]|[^:,]+)", "TCPIP::" + host.getHostAddress());
            if (reachable.startsWith("TCPIP::" + host.getHostAddress())) {
                report(reachable, host, identity, search);
            }
        }
    }

    private static void report(String address, InetAddress host, Identity identity, Search search) {
        try {
            search.found(
                    host,
                    Address.parse(address),
                    Optional.of(identity).filter(known -> !known.model().isEmpty()));
        } catch (BadInputException ignored) {
            // Its other addresses may be good.
        }
    }
}
