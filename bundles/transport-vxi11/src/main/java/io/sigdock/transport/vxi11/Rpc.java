package io.sigdock.transport.vxi11;

import io.sigdock.support.link.TcpLink;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.time.Duration;

/** An ONC RPC client on one TCP connection. */
final class Rpc implements Closeable {
    private static final int LAST_FRAGMENT = 0x8000_0000;
    private static final int HEADER_BYTES = 40;
    // Above any read that we ask for, since some instruments return more.
    private static final int MAX_RECORD = 8 << 20;
    private static final int MAX_FRAGMENTS = 10_000;
    private static final int MAX_STALE_REPLIES = 64;

    private static final int PROCEDURE_UNAVAILABLE = 3;
    private static final Duration NEXT_FRAGMENT = Duration.ofMillis(250);

    /** The server has no such procedure. The connection stays usable. */
    static final class UnknownProcedureException extends ProtocolException {
        private static final long serialVersionUID = 1L;

        UnknownProcedureException() {
            super("it does not serve that RPC call (status " + PROCEDURE_UNAVAILABLE + ")");
        }
    }

    /** The least that a procedure returns: some words, the last of which may be the length of data after them. */
    record Results(int words, boolean endsInData) {
        boolean areWholeIn(ByteBuffer results) {
            int fixed = words * Integer.BYTES;
            return results.remaining() >= fixed
                    && (!endsInData
                            || results.remaining() - fixed
                                    >= results.getInt(results.position() + fixed - Integer.BYTES));
        }
    }

    private final TcpLink tcp;
    private final int program;
    private final int version;
    private int lastId;
    private boolean omitsLastFragmentBit;

    Rpc(TcpLink tcp, int program, int version) {
        this.tcp = tcp;
        this.program = program;
        this.version = version;
    }

    TcpLink tcp() {
        return tcp;
    }

    /** Puts a call without credentials into a buffer. */
    static ByteBuffer message(ByteBuffer into, int id, int program, int version, int procedure, Xdr arguments) {
        return into.put(Xdr.of(id, 0, 2, program, version, procedure, 0, 0, 0, 0)
                        .bytes())
                .put(arguments.bytes().duplicate())
                .flip();
    }

    /** Returns the results. {@code silence} is the longest time without progress. */
    ByteBuffer call(int procedure, Xdr arguments, Results expected, Duration silence) throws IOException {
        int length = HEADER_BYTES + arguments.bytes().remaining();
        ByteBuffer frame = ByteBuffer.allocate(Integer.BYTES + length).putInt(LAST_FRAGMENT | length);
        tcp.sendWhole(message(frame, ++lastId, program, version, procedure, arguments), silence);
        for (int stale = 0; stale < MAX_STALE_REPLIES; stale++) {
            ByteBuffer reply = record(expected, silence);
            // A reply with another id belongs to a call that timed out.
            if (reply.hasRemaining() && Xdr.word(reply) == lastId) {
                return results(reply);
            }
        }
        close();
        throw new ProtocolException("it answers calls that were never made");
    }

    /** Skips what follows the transaction id in a reply. */
    static ByteBuffer results(ByteBuffer reply) throws ProtocolException {
        if (Xdr.word(reply) != 1 || Xdr.word(reply) != 0) {
            throw new ProtocolException("it rejected the RPC call");
        }
        Xdr.word(reply);
        Xdr.opaque(reply);
        int status = Xdr.word(reply);
        if (status == PROCEDURE_UNAVAILABLE) {
            throw new UnknownProcedureException();
        }
        if (status != 0) {
            throw new ProtocolException("it does not serve that RPC call (status " + status + ")");
        }
        return reply;
    }

    private ByteBuffer record(Results expected, Duration silence) throws IOException {
        ByteBuffer mark = ByteBuffer.allocate(Integer.BYTES);
        tcp.receive(mark, silence);
        try {
            ByteArrayOutputStream record = new ByteArrayOutputStream();
            for (int fragments = 0; fragments < MAX_FRAGMENTS; fragments++) {
                int word = tcp.fill(mark, silence).getInt(0);
                int length = word & ~LAST_FRAGMENT;
                if (length > MAX_RECORD - record.size()) {
                    break;
                }
                record.write(tcp.fill(ByteBuffer.allocate(length), silence).array());
                mark.clear();
                if (word < 0 || (fragments == 0 && isWhole(record.toByteArray(), expected) && !isContinued(mark))) {
                    return ByteBuffer.wrap(record.toByteArray());
                }
            }
            throw new ProtocolException("it sent an RPC record beyond the limit of 8 MiB, so this may not be VXI-11");
        } catch (IOException e) {
            // The start of the next record is unknown now.
            close();
            throw e;
        }
    }

    private static boolean isWhole(byte[] record, Results expected) {
        try {
            ByteBuffer reply = ByteBuffer.wrap(record);
            Xdr.word(reply);
            return expected.areWholeIn(results(reply));
        } catch (ProtocolException incomplete) {
            return false;
        }
    }

    /** Some servers never set the last-fragment bit. We wait for a further fragment only after their first whole reply. */
    private boolean isContinued(ByteBuffer mark) throws IOException {
        try {
            if (!omitsLastFragmentBit) {
                tcp.receive(mark, NEXT_FRAGMENT);
            }
        } catch (InterruptedIOException | EOFException e) {
            omitsLastFragmentBit = true;
        }
        return !omitsLastFragmentBit;
    }

    @Override
    public void close() {
        tcp.close();
    }
}
