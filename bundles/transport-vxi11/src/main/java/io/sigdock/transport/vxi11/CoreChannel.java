package io.sigdock.transport.vxi11;

import io.sigdock.api.spi.LockedException;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.TcpLink;
import io.sigdock.support.link.Threads;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.ReentrantLock;

/** One VXI-11 link on its own connection. */
final class CoreChannel implements Closeable {
    static final int PROGRAM = 0x0607AF;
    static final int VERSION = 1;
    static final int NOT_SUPPORTED = 8;
    static final int LOCKED = 11;
    static final int IO_TIMEOUT = 15;

    private static final int WAIT_FOR_LOCK = 1;
    private static final int ABORT_PROGRAM = 0x0607B0;
    private static final int MAX_PIECE = 1 << 20;
    // Longer than the instrument's own timeout, so that its error arrives first.
    private static final Duration GRACE = Duration.ofSeconds(1);
    private static final Duration LONGEST_WAIT_FOR_LOCK = Duration.ofSeconds(1);
    private static final Duration LOCK_PAUSE = Duration.ofMillis(50);
    private static final Duration FAREWELL = Duration.ofMillis(300);

    enum Procedure {
        CREATE_LINK(10),
        WRITE(11),
        READ(12),
        READ_STB(13),
        TRIGGER(14),
        CLEAR(15),
        REMOTE(16),
        LOCAL(17),
        LOCK(18),
        UNLOCK(19),
        ENABLE_SRQ(20),
        DO_COMMAND(22),
        DESTROY_LINK(23),
        CREATE_INTERRUPT_CHANNEL(25),
        DESTROY_INTERRUPT_CHANNEL(26);

        private final int number;

        Procedure(int number) {
            this.number = number;
        }

        Rpc.Results results() {
            return switch (this) {
                case CREATE_LINK -> new Rpc.Results(4, false);
                case WRITE, READ_STB -> new Rpc.Results(2, false);
                case READ -> new Rpc.Results(3, true);
                case DO_COMMAND -> new Rpc.Results(2, true);
                default -> new Rpc.Results(1, false);
            };
        }
    }

    /** A reply's error code, and the data after it. */
    record Outcome(int error, ByteBuffer results) {
        ByteBuffer orThrow() throws IOException {
            return switch (error) {
                case 0 -> results;
                case LOCKED -> throw new LockedException();
                case IO_TIMEOUT -> throw new InterruptedIOException("the instrument timed out");
                default -> throw new IOException(meaning() + " (VXI-11 error " + error + ")");
            };
        }

        /** For a call that an instrument may lack. */
        ByteBuffer ifSupported() throws IOException {
            if (error == NOT_SUPPORTED) {
                throw new UnsupportedOperationException("VXI-11 error " + NOT_SUPPORTED);
            }
            return orThrow();
        }

        private String meaning() {
            return switch (error) {
                case 3, 21 -> "it has no such device. An instrument's is inst0, and a gateway's is like gpib0,19";
                case 4 -> "it has forgotten the link";
                case NOT_SUPPORTED -> "it does not support that operation";
                case 9 -> "it has no link to spare. Close other programs that use it";
                case 17 -> "it had an I/O error. Behind a gateway, check the GPIB address and the cable";
                case 23 -> "the transfer was aborted";
                default -> "it refused the call";
            };
        }
    }

    private final Rpc rpc;
    private final ReentrantLock inUse = new ReentrantLock();
    private int id;
    private int abortPort;
    private int largestWrite;

    private CoreChannel(Rpc rpc) {
        this.rpc = rpc;
    }

    static CoreChannel open(TcpLink tcp, String device, Duration timeout) throws IOException {
        CoreChannel channel = new CoreChannel(new Rpc(tcp, PROGRAM, VERSION));
        try {
            ByteBuffer link = channel.createLink(device, timeout).orThrow();
            channel.id = Xdr.word(link);
            channel.abortPort = Xdr.word(link) & 0xFFFF;
            long announced = Integer.toUnsignedLong(Xdr.word(link));
            // A server that reports zero gets the standard's minimum.
            channel.largestWrite = announced == 0 ? 1024 : (int) Math.min(MAX_PIECE, announced);
            return channel;
        } catch (IOException | RuntimeException e) {
            tcp.close();
            throw e;
        }
    }

    /** VISA names have no case, so a name that the server refuses as typed is tried in lower case too. */
    private Outcome createLink(String device, Duration timeout) throws IOException {
        Outcome outcome = call(Procedure.CREATE_LINK, Xdr.of(0, 0, 0).with(device), timeout);
        String lowerCase = device.toLowerCase(Locale.ROOT);
        return outcome.error() == 0 || lowerCase.equals(device) ? outcome : createLink(lowerCase, timeout);
    }

    int id() {
        return id;
    }

    int largestWrite() {
        return largestWrite;
    }

    int largestRead() {
        return MAX_PIECE;
    }

    TcpLink tcp() {
        return rpc.tcp();
    }

    /**
     * Makes a call whose lock_timeout is 0, because some instruments answer "locked" to any other. A call that meets
     * another client's lock has done nothing, so it is repeated for a short time.
     */
    Outcome call(Procedure procedure, Xdr arguments, Duration timeout) throws IOException {
        Deadline giveUp = Deadline.in(Collections.min(List.of(timeout, LONGEST_WAIT_FOR_LOCK)));
        Outcome outcome = exchange(procedure, arguments, timeout.plus(GRACE));
        while (outcome.error() == LOCKED && !giveUp.hasPassed()) {
            Threads.sleep(LOCK_PAUSE);
            outcome = exchange(procedure, arguments, timeout.plus(GRACE));
        }
        return outcome;
    }

    /** Takes the lock, and asks the instrument to wait for it only if another client has it. */
    void lock(Duration timeout) throws IOException {
        Outcome outcome = exchange(Procedure.LOCK, Xdr.of(id, 0, 0), timeout.plus(GRACE));
        if (outcome.error() == LOCKED) {
            outcome =
                    exchange(Procedure.LOCK, Xdr.of(id, WAIT_FOR_LOCK, Deadline.millis(timeout)), timeout.plus(GRACE));
        }
        // Some report a wait for the lock as a timeout.
        if (outcome.error() == IO_TIMEOUT) {
            throw new LockedException();
        }
        outcome.ifSupported();
    }

    private Outcome exchange(Procedure procedure, Xdr arguments, Duration silence) throws IOException {
        inUse.lock();
        try {
            ByteBuffer results = rpc.call(procedure.number, arguments, procedure.results(), silence);
            return new Outcome(Xdr.word(results), results);
        } catch (Rpc.UnknownProcedureException e) {
            return new Outcome(NOT_SUPPORTED, ByteBuffer.allocate(0));
        } finally {
            inUse.unlock();
        }
    }

    /** One of the calls that take only flags and timeouts, in the reverse of a write's order. */
    ByteBuffer generic(Procedure procedure, Duration timeout) throws IOException {
        return call(procedure, Xdr.of(id, 0, 0, Deadline.millis(timeout)), timeout)
                .ifSupported();
    }

    /** The abort channel is opened only now, because some instruments hang on a second connection. */
    void abort(Duration timeout) throws IOException {
        if (abortPort == 0) {
            throw new UnsupportedOperationException("it has no abort channel");
        }
        try (Rpc aborter = new Rpc(
                TcpLink.connect(tcp().remoteHost().getHostAddress(), abortPort, "VXI-11", Map.of(), timeout),
                ABORT_PROGRAM,
                VERSION)) {
            ByteBuffer results = aborter.call(1, Xdr.of(id), new Rpc.Results(1, false), timeout);
            new Outcome(Xdr.word(results), results).ifSupported();
        }
    }

    /** Makes these last calls if the channel is idle, and otherwise aborts the call under way. */
    void close(Map<Procedure, Xdr> farewells) {
        boolean idle = inUse.tryLock();
        try (rpc) {
            if (idle) {
                for (Map.Entry<Procedure, Xdr> farewell : new TreeMap<>(farewells).entrySet()) {
                    exchange(farewell.getKey(), farewell.getValue(), FAREWELL);
                }
                exchange(Procedure.DESTROY_LINK, Xdr.of(id), FAREWELL);
            } else {
                abort(FAREWELL);
            }
        } catch (IOException | UnsupportedOperationException ignored) {
            // The link also ends with its connection.
        } finally {
            if (idle) {
                inUse.unlock();
            }
        }
    }

    @Override
    public void close() {
        close(Map.of());
    }
}
