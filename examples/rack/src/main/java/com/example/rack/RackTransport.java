package com.example.rack;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.Link;
import io.sigdock.api.spi.SigdockTransport;
import io.sigdock.api.spi.Transport;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Serves {@code RACK::host::port::slot}: an imaginary rack controller that is told a slot, and then relays bytes. */
@Component
@SigdockTransport(schemes = "rack")
public final class RackTransport implements Transport {
    @Override
    public Link open(Address address, Map<String, String> settings, Duration timeout) throws IOException {
        List<String> fields = address.fields();
        if (fields.size() != 3
                || !fields.get(1).matches("\\d{1,5}")
                || !fields.get(2).matches("\\d")) {
            throw new BadInputException("Write a rack's address as RACK::HOST::PORT::SLOT.");
        }
        Socket socket = new Socket();
        try {
            socket.setTcpNoDelay(true);
            socket.connect(new InetSocketAddress(fields.get(0), Integer.parseInt(fields.get(1))), millis(timeout));
            socket.getOutputStream().write(("SLOT " + fields.get(2) + "\n").getBytes(US_ASCII));
            return new RackLink(socket);
        } catch (IOException | RuntimeException e) {
            socket.close();
            throw e;
        }
    }

    private static int millis(Duration timeout) {
        // Zero would mean for ever.
        return (int) Math.max(1, timeout.toMillis());
    }

    private record RackLink(Socket socket) implements Link {
        // Kept short: a blocking write cannot time out. The shipped socket transport shows one that can.
        @Override
        public void send(ByteBuffer data, boolean end, Duration timeout) throws IOException {
            socket.getOutputStream().write(data.array(), data.arrayOffset() + data.position(), data.remaining());
            data.position(data.limit());
        }

        @Override
        public boolean receive(ByteBuffer into, Duration timeout) throws IOException {
            socket.setSoTimeout(millis(timeout));
            int count =
                    socket.getInputStream().read(into.array(), into.arrayOffset() + into.position(), into.remaining());
            if (count < 0) {
                throw new EOFException("the rack closed the connection");
            }
            into.position(into.position() + count);
            return false;
        }

        @Override
        public void close() {
            try {
                socket.close();
            } catch (IOException ignored) {
                // There is nothing more to try.
            }
        }
    }
}
