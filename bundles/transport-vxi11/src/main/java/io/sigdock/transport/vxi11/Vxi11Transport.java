package io.sigdock.transport.vxi11;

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

/** Serves {@code TCPIP::host::inst0::INSTR}, {@code TCPIP::host::gpib0,19::INSTR} and, without the portmapper, {@code host,port}. */
@Component
@SigdockTransport(schemes = "vxi11", defaultPorts = "inst0", settings = TcpLink.KEEP_ALIVE)
public final class Vxi11Transport implements Transport {
    @Override
    public Link open(Address address, Map<String, String> settings, Duration timeout) throws IOException {
        if (address.fields().size() != 2) {
            throw new BadInputException("Write a VXI-11 address as TCPIP::HOST::INSTR.");
        }
        String[] hostAndPort = address.fields().get(0).split(",", 2);
        String host = hostAndPort[0];
        int port = hostAndPort.length == 2
                ? TcpLink.port(hostAndPort[1])
                : Portmapper.ask(TcpLink.connect(host, Portmapper.PORT, "VXI-11", settings, timeout), timeout);
        return new Vxi11Link(
                address.fields().get(1),
                (device, patience) ->
                        CoreChannel.open(TcpLink.connect(host, port, "VXI-11", settings, patience), device, patience),
                timeout);
    }
}
