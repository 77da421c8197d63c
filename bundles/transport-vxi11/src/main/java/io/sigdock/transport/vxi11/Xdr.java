package io.sigdock.transport.vxi11;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.ProtocolException;
import java.nio.ByteBuffer;

/** The arguments of a remote call: 32-bit words, and at most one run of bytes after them. */
record Xdr(ByteBuffer bytes) {
    static Xdr of(int... words) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * words.length);
        bytes.asIntBuffer().put(words);
        return new Xdr(bytes);
    }

    Xdr with(String text) {
        return with(ISO_8859_1.encode(text));
    }

    Xdr with(ByteBuffer data) {
        ByteBuffer longer = ByteBuffer.allocate(bytes.remaining() + Integer.BYTES + padded(data.remaining()));
        return new Xdr(longer.put(bytes.duplicate())
                .putInt(data.remaining())
                .put(data.duplicate())
                .clear());
    }

    static int word(ByteBuffer reply) throws ProtocolException {
        if (reply.remaining() < Integer.BYTES) {
            throw new ProtocolException("its RPC reply is too short");
        }
        return reply.getInt();
    }

    static ByteBuffer opaque(ByteBuffer reply) throws ProtocolException {
        int length = word(reply);
        if (length < 0 || length > reply.remaining()) {
            throw new ProtocolException(
                    "its RPC reply announces " + Integer.toUnsignedLong(length) + " bytes that it does not hold");
        }
        ByteBuffer data = reply.slice(reply.position(), length);
        reply.position(Math.min(reply.limit(), reply.position() + padded(length)));
        return data;
    }

    private static int padded(int length) {
        return (length + 3) & ~3;
    }
}
