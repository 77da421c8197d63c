package io.sigdock.transport.hislip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.Link;
import io.sigdock.api.spi.SigdockTransport;
import io.sigdock.api.spi.Transport;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.TcpLink;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Serves {@code TCPIP::host::hislip0[,port]::INSTR}, in version 1.0 of the protocol. */
@Component
@SigdockTransport(schemes = "hislip", defaultPorts = "hislip0", settings = TcpLink.KEEP_ALIVE)
public final class HislipTransport implements Transport {
    private static final int PORT = 4880;
    private static final int INITIALIZE = 0;
    private static final int MAXIMUM_SIZE = 15;
    private static final int ASYNC_INITIALIZE = 17;
    private static final int VERSION_AND_VENDOR = 0x0100 << 16 | 'x' << 8 | 'x';
    private static final long LARGEST_MESSAGE = 1 << 20;

    @Override
    public Link open(Address address, Map<String, String> settings, Duration timeout) throws IOException {
        if (address.fields().size() != 2 || address.fields().get(0).contains(",")) {
            throw new BadInputException(
                    "Write a HiSLIP address as TCPIP::HOST::hislip0::INSTR or TCPIP::HOST::hislip0,PORT::INSTR.");
        }
        String[] deviceAndPort = address.fields().get(1).split(",", 2);
        int port = deviceAndPort.length == 2 ? TcpLink.port(deviceAndPort[1]) : PORT;
        String host = address.fields().get(0);
        String device = deviceAndPort[0];
        String lowerCase = device.toLowerCase(Locale.ROOT);
        TcpLink first = TcpLink.connect(host, port, "HiSLIP", settings, timeout);
        try {
            return initialize(first, port, device, settings, timeout);
        } catch (IOException e) {
            if (lowerCase.equals(device) || e instanceof InterruptedIOException) {
                throw e;
            }
            // VISA names have no case, so a name that the server refuses as typed is tried in lower case too.
            return initialize(
                    TcpLink.connect(host, port, "HiSLIP", settings, timeout), port, lowerCase, settings, timeout);
        }
    }

    private static Link initialize(
            TcpLink first, int port, String device, Map<String, String> settings, Duration timeout) throws IOException {
        HislipFraming sync = new HislipFraming(first);
        List<HislipFraming> opened = new ArrayList<>(List.of(sync));
        try {
            sync.send(INITIALIZE, 0, VERSION_AND_VENDOR, ISO_8859_1.encode(device), timeout);
            HislipFraming.Header session = sync.expect(INITIALIZE + 1, Deadline.in(timeout));
            TcpLink second = TcpLink.connect(first.remoteHost().getHostAddress(), port, "HiSLIP", settings, timeout);
            second.readWhileIdle();
            HislipFraming async = new HislipFraming(second);
            opened.add(async);
            async.send(ASYNC_INITIALIZE, 0, session.parameter() & 0xFFFF, timeout);
            async.expect(ASYNC_INITIALIZE + 1, Deadline.in(timeout));
            int largestPayload = agreeOnSize(async, timeout);
            return new HislipLink(sync, new AsyncChannel(async), largestPayload, (session.control() & 1) != 0);
        } catch (IOException | RuntimeException e) {
            opened.forEach(HislipFraming::close);
            throw e;
        }
    }

    private static int agreeOnSize(HislipFraming async, Duration timeout) throws IOException {
        async.send(MAXIMUM_SIZE, 0, 0, ByteBuffer.allocate(Long.BYTES).putLong(0, LARGEST_MESSAGE), timeout);
        async.expect(MAXIMUM_SIZE + 1, Deadline.in(timeout));
        ByteBuffer reply = async.smallPayload(Deadline.in(timeout));
        long size = reply.remaining() == Long.BYTES ? reply.getLong() : 0;
        if (size >= 0 && size <= HislipFraming.HEADER_BYTES) {
            throw new ProtocolException("its largest HiSLIP message has no room for data");
        }
        return (int) (size < 0 ? LARGEST_MESSAGE : Math.min(size, LARGEST_MESSAGE)) - HislipFraming.HEADER_BYTES;
    }
}
