package io.sigdock.simulator.server;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.nio.ByteBuffer;

/** HiSLIP messages on one connection, from the server's side. */
final class HislipChannel {
    static final int FATAL_ERROR = 2;
    static final int ERROR = 3;
    static final int LARGEST_MESSAGE = 1 << 20;
    static final int HEADER_BYTES = 16;

    private static final int PROLOGUE = 0x4853;

    record Message(int type, int control, int parameter, ByteBuffer payload) {}

    private final Socket socket;
    private final DataInputStream in;
    private final DataOutputStream out;

    HislipChannel(Socket socket) throws IOException {
        this.socket = socket;
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
    }

    Message read() throws IOException {
        if (in.readUnsignedShort() != PROLOGUE) {
            throw fatal(1, "Poorly formed message header");
        }
        int type = in.readUnsignedByte();
        int control = in.readUnsignedByte();
        int parameter = in.readInt();
        long length = in.readLong();
        if (length < 0 || length > LARGEST_MESSAGE) {
            throw fatal(0, "Message too large");
        }
        byte[] payload = new byte[(int) length];
        in.readFully(payload);
        return new Message(type, control, parameter, ByteBuffer.wrap(payload));
    }

    void send(int type, int control, int parameter) throws IOException {
        send(type, control, parameter, new byte[0]);
    }

    synchronized void send(int type, int control, int parameter, byte[] payload) throws IOException {
        out.writeShort(PROLOGUE);
        out.write(type);
        out.write(control);
        out.writeInt(parameter);
        out.writeLong(payload.length);
        out.write(payload);
        out.flush();
    }

    IOException fatal(int code, String text) throws IOException {
        send(FATAL_ERROR, code, 0, text.getBytes(US_ASCII));
        return new ProtocolException(text);
    }

    void refuse(Message message) throws IOException {
        if (message.type() != ERROR && message.type() != FATAL_ERROR) {
            send(ERROR, 1, 0, "Unrecognized message type".getBytes(US_ASCII));
        }
    }

    boolean isClosed() {
        return socket.isClosed();
    }

    void close() {
        TcpServer.closeQuietly(socket);
    }
}
