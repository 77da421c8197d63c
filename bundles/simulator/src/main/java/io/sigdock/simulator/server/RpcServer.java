package io.sigdock.simulator.server;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers the calls of one ONC RPC program. */
record RpcServer(int program, int version, Procedures procedures) {
    private static final int LAST_FRAGMENT = 0x8000_0000;
    private static final int MAX_CALL = 2 << 20;
    private static final int NO_PROGRAM = 1;
    private static final int OTHER_VERSION = 2;
    private static final int NO_PROCEDURE = 3;
    private static final int BAD_ARGUMENTS = 4;

    interface Procedures {
        /** Returns the results, or null for a procedure that it does not have. */
        byte @Nullable [] call(int procedure, ByteBuffer arguments) throws IOException;
    }

    static byte[] words(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
        IntStream.of(values).forEach(bytes::putInt);
        return bytes.array();
    }

    /** Some words, and then a run of bytes with its length and padding. */
    static byte[] wordsAndBytes(ByteBuffer data, int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * (values.length + 1 + (data.remaining() + 3) / 4));
        bytes.put(words(values)).putInt(data.remaining()).put(data);
        return bytes.array();
    }

    static ByteBuffer bytes(ByteBuffer arguments) {
        int length = arguments.getInt();
        if (length < 0 || length > arguments.remaining()) {
            throw new BufferUnderflowException();
        }
        ByteBuffer data = arguments.slice(arguments.position(), length);
        arguments.position(Math.min(arguments.limit(), arguments.position() + (length + 3) / 4 * 4));
        return data;
    }

    static byte[] record(byte[] message) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + message.length);
        bytes.putInt(LAST_FRAGMENT | message.length).put(message);
        return bytes.array();
    }

    void serve(Socket client) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(client.getInputStream()));
        while (true) {
            ByteArrayOutputStream call = new ByteArrayOutputStream();
            for (int mark = 0; mark >= 0; ) {
                mark = in.readInt();
                if ((mark & ~LAST_FRAGMENT) > MAX_CALL - call.size()) {
                    throw new ProtocolException("a call is too long");
                }
                byte[] fragment = new byte[mark & ~LAST_FRAGMENT];
                in.readFully(fragment);
                call.write(fragment);
            }
            client.getOutputStream().write(record(answer(ByteBuffer.wrap(call.toByteArray()))));
        }
    }

    byte[] answer(ByteBuffer call) throws IOException {
        if (call.remaining() < 10 * Integer.BYTES || call.getInt(4) != 0 || call.getInt(8) != 2) {
            throw new ProtocolException("not an RPC call");
        }
        ByteArrayOutputStream reply = new ByteArrayOutputStream();
        reply.write(words(call.getInt(0), 1, 0, 0, 0));
        if (call.getInt(12) != program || call.getInt(16) != version) {
            reply.write(call.getInt(12) != program ? words(NO_PROGRAM) : words(OTHER_VERSION, version, version));
            return reply.toByteArray();
        }
        try {
            call.position(24);
            for (int credentialThenVerifier = 0; credentialThenVerifier < 2; credentialThenVerifier++) {
                call.getInt();
                bytes(call);
            }
            byte[] results = call.getInt(20) == 0 ? words() : procedures.call(call.getInt(20), call);
            reply.write(words(results == null ? NO_PROCEDURE : 0));
            reply.write(results == null ? words() : results);
        } catch (BufferUnderflowException e) {
            reply.write(words(BAD_ARGUMENTS));
        }
        return reply.toByteArray();
    }
}
