package io.sigdock.transport.socket;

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

/** Serves {@code TCPIP::host::port::SOCKET} and {@code host:port}. */
@Component
// Older ESGs and PSGs listen on 7777.
@SigdockTransport(
        schemes = "socket",
        defaultPorts = {"5025", "7777"},
        settings = TcpLink.KEEP_ALIVE)
public final class SocketTransport implements Transport {
    @Override
    public Link open(Address address, Map<String, String> settings, Duration timeout) throws IOException {
        if (address.fields().size() != 2) {
            throw new BadInputException("Write a socket's address as HOST:PORT or TCPIP::HOST::PORT::SOCKET.");
        }
        return TcpLink.connect(
                address.fields().get(0), TcpLink.port(address.fields().get(1)), "the SCPI socket", settings, timeout);
    }
}
