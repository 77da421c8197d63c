package io.sigdock.transport.telnet;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.Link;
import io.sigdock.api.spi.SigdockTransport;
import io.sigdock.api.spi.Transport;
import io.sigdock.support.link.TcpLink;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Serves {@code TCPIP::host::port::TELNET}. */
@Component
@SigdockTransport(schemes = "telnet", defaultPorts = "5023", settings = TcpLink.KEEP_ALIVE)
public final class TelnetTransport implements Transport {
    @Override
    public Link open(Address address, Map<String, String> settings, Duration timeout) throws IOException {
        if (address.fields().size() != 2) {
            throw new BadInputException("Write a telnet address as TCPIP::HOST::5023::TELNET.");
        }
        TelnetLink link = new TelnetLink(TcpLink.connect(
                address.fields().get(0), TcpLink.port(address.fields().get(1)), "SCPI telnet", settings, timeout));
        try {
            link.learnPrompt(timeout);
            return link;
        } catch (IOException e) {
            link.close();
            throw e;
        }
    }
}
