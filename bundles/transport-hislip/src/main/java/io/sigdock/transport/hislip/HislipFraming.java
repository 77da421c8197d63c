package io.sigdock.transport.hislip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.support.MessageText;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.TcpLink;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.time.Duration;

/** HiSLIP messages on one of a session's two connections. A timeout anywhere in a message loses no bytes. */
final class HislipFraming implements AutoCloseable {
    static final int HEADER_BYTES = 16;
    static final int ERROR = 3;
    static final int SERVICE_REQUEST = 20;

    private static final short PROLOGUE = 'H' << 8 | 'S';
    private static final int FATAL_ERROR = 2;
    // Those above are a vendor's own, or of a later version.
    private static final int LAST_KNOWN_TYPE = 25;
    private static final int MAX_SMALL_PAYLOAD = 4096;
    // Data is streamed, so this limit only distinguishes a corrupt length from a server that ignores our maximum size.
    private static final long MAX_PAYLOAD = 1L << 31;

    /** A HiSLIP Error, which unlike a FatalError leaves the session usable. */
    static final class RefusedException extends ProtocolException {
        private static final long serialVersionUID = 1L;

        RefusedException(String message) {
            super(message);
        }
    }

    record Header(int type, int control, int parameter) {}

    private final TcpLink tcp;
    private final ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
    private long payloadLeft;

    HislipFraming(TcpLink tcp) {
        this.tcp = tcp;
    }

    void send(int type, int control, int parameter, ByteBuffer payload, Duration timeout) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(HEADER_BYTES + payload.remaining());
        frame.putShort(PROLOGUE)
                .put((byte) type)
                .put((byte) control)
                .putInt(parameter)
                .putLong(payload.remaining());
        tcp.sendWhole(frame.put(payload).flip(), timeout);
    }

    void send(int type, int control, int parameter, Duration timeout) throws IOException {
        send(type, control, parameter, ByteBuffer.allocate(0), timeout);
    }

    /** Skips the rest of the last message, and reads the header of the next known one. An error message is thrown. */
    Header next(Deadline deadline) throws IOException {
        Header next = nextOfAnyType(deadline);
        while (next.type() > LAST_KNOWN_TYPE) {
            next = nextOfAnyType(deadline);
        }
        if (next.type() == ERROR || next.type() == FATAL_ERROR) {
            String text = next.control() + ", "
                    + MessageText.excerpt(
                            ISO_8859_1.decode(smallPayload(deadline)).toString());
            throw next.type() == ERROR
                    ? new RefusedException("it reported HiSLIP error " + text)
                    : new IOException("it reported HiSLIP fatal error " + text);
        }
        return next;
    }

    private Header nextOfAnyType(Deadline deadline) throws IOException {
        while (payloadLeft > 0) {
            readPayload(ByteBuffer.allocate((int) Math.min(payloadLeft, 64 * 1024)), deadline.left());
        }
        while (header.hasRemaining()) {
            tcp.receive(header, deadline.left());
        }
        header.clear();
        payloadLeft = header.getLong(8);
        if (header.getShort(0) != PROLOGUE || payloadLeft < 0 || payloadLeft > MAX_PAYLOAD) {
            close();
            throw new ProtocolException(
                    header.getShort(0) != PROLOGUE
                            ? "what it sent is not HiSLIP"
                            : "it announced a message beyond the limit of 2 GiB");
        }
        return new Header(Byte.toUnsignedInt(header.get(2)), Byte.toUnsignedInt(header.get(3)), header.getInt(4));
    }

    Header expect(int type, Deadline deadline) throws IOException {
        Header next = next(deadline);
        while (next.type() == SERVICE_REQUEST) {
            next = next(deadline);
        }
        if (next.type() != type) {
            throw new ProtocolException("it sent HiSLIP message " + next.type() + " where " + type + " was due");
        }
        return next;
    }

    boolean hasPayload() {
        return payloadLeft > 0;
    }

    void readPayload(ByteBuffer into, Duration timeout) throws IOException {
        ByteBuffer room = into.slice(into.position(), (int) Math.min(payloadLeft, into.remaining()));
        tcp.receive(room, timeout);
        payloadLeft -= room.position();
        into.position(into.position() + room.position());
    }

    ByteBuffer smallPayload(Deadline deadline) throws IOException {
        ByteBuffer payload = ByteBuffer.allocate((int) Math.min(payloadLeft, MAX_SMALL_PAYLOAD));
        while (payload.hasRemaining()) {
            readPayload(payload, deadline.left());
        }
        return payload.flip();
    }

    @Override
    public void close() {
        tcp.close();
    }
}
