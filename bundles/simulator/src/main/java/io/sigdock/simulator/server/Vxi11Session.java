package io.sigdock.simulator.server;

import io.sigdock.api.Subscription;
import io.sigdock.simulator.device.Device;
import io.sigdock.simulator.scpi.ScpiError;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.Threads;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;

/** One VXI-11 link. */
final class Vxi11Session implements Closeable {
    static final int LARGEST_PIECE = 1 << 20;

    private static final int WRITE = 11;
    private static final int READ = 12;
    private static final int READ_STB = 13;
    private static final int END_FLAG = 8;
    private static final int TERMINATOR_FLAG = 0x80;
    private static final int LOCKED = 11;
    private static final int NO_LOCK = 12;
    private static final int IO_TIMEOUT = 15;
    private static final int ABORTED = 23;
    private static final Duration SLICE = Duration.ofMillis(10);
    // A bound, so that a disconnected client cannot keep its thread for ever.
    private static final long LONGEST_WAIT_MILLIS = Duration.ofMinutes(10).toMillis();

    private final Device device;
    private final Vxi11InterruptChannel interrupts;
    private final MessageExchange exchange;
    private Subscription requests = () -> {};
    private volatile boolean aborted;

    Vxi11Session(Device device, Vxi11InterruptChannel interrupts) {
        this.device = device;
        this.interrupts = interrupts;
        this.exchange = new MessageExchange(device);
    }

    static byte[] failure(int procedure, int error) {
        return switch (procedure) {
            case WRITE, READ_STB -> RpcServer.words(error, 0);
            case READ -> RpcServer.words(error, 0, 0);
            default -> RpcServer.words(error);
        };
    }

    void abort() {
        aborted = true;
    }

    byte[] call(int procedure, ByteBuffer arguments) throws IOException {
        aborted = false;
        return switch (procedure) {
            case WRITE -> write(arguments);
            case READ -> read(arguments);
            case 18 -> RpcServer.words(lock(arguments.getInt(), arguments.getInt()));
            case 19 -> RpcServer.words(device.lock().release(this) ? 0 : NO_LOCK);
            case 20 -> enableRequests(arguments);
            default -> generic(procedure, arguments);
        };
    }

    private static Deadline in(int millis) {
        return Deadline.in(Duration.ofMillis(Math.min(LONGEST_WAIT_MILLIS, Integer.toUnsignedLong(millis))));
    }

    int lock(int flags, int lockMillis) {
        return device.lock().take(this, in((flags & 1) == 0 ? 0 : lockMillis), () -> aborted)
                ? 0
                : aborted ? ABORTED : LOCKED;
    }

    private int access(int flags, int lockMillis) {
        return device.lock().awaitAccess(this, in((flags & 1) == 0 ? 0 : lockMillis), () -> aborted)
                ? 0
                : aborted ? ABORTED : LOCKED;
    }

    private byte[] write(ByteBuffer arguments) throws IOException {
        int ioMillis = arguments.getInt();
        int lockMillis = arguments.getInt();
        int flags = arguments.getInt();
        ByteBuffer data = RpcServer.bytes(arguments);
        int length = data.remaining();
        int error = access(flags, lockMillis);
        if (error != 0) {
            return failure(WRITE, error);
        }
        if (!exchange.awaitReady(in(ioMillis), () -> aborted)) {
            return failure(WRITE, aborted ? ABORTED : IO_TIMEOUT);
        }
        return exchange.write(data, (flags & END_FLAG) != 0) ? RpcServer.words(0, length) : failure(WRITE, IO_TIMEOUT);
    }

    private byte[] read(ByteBuffer arguments) throws IOException {
        long requested = Integer.toUnsignedLong(arguments.getInt());
        int ioMillis = arguments.getInt();
        int lockMillis = arguments.getInt();
        int flags = arguments.getInt();
        int terminator = (flags & TERMINATOR_FLAG) == 0 ? -1 : arguments.getInt() & 0xFF;
        int error = access(flags, lockMillis);
        error = error != 0 ? error : awaitReply(in(ioMillis));
        if (error != 0) {
            return failure(READ, error);
        }
        ByteBuffer data = ByteBuffer.allocate((int) Math.min(requested, Math.min(LARGEST_PIECE, exchange.available())));
        boolean ended = exchange.read(data, terminator);
        boolean terminated = data.position() > 0 && Byte.toUnsignedInt(data.get(data.position() - 1)) == terminator;
        int reason = (data.position() == requested ? 1 : 0) | (terminated ? 2 : 0) | (ended ? 4 : 0);
        return RpcServer.wordsAndBytes(data.flip(), 0, reason);
    }

    private int awaitReply(Deadline deadline) throws IOException {
        while (!exchange.hasReply()) {
            if (aborted) {
                return ABORTED;
            }
            if (deadline.hasPassed()) {
                if (!exchange.isWaiting()) {
                    device.report(new ScpiError(-420, "Query UNTERMINATED"));
                }
                return IO_TIMEOUT;
            }
            Threads.sleep(SLICE);
        }
        return 0;
    }

    private byte[] generic(int procedure, ByteBuffer arguments) throws IOException {
        int error = access(arguments.getInt(), arguments.getInt());
        if (error != 0) {
            return failure(procedure, error);
        }
        switch (procedure) {
            case 14 -> device.trigger();
            case 15 -> exchange.close();
            case 16 -> device.control(Device.Control.LOCKOUT);
            case 17 -> device.control(Device.Control.LOCAL);
            default -> {
                return RpcServer.words(0, exchange.serialPoll());
            }
        }
        return RpcServer.words(0);
    }

    private byte[] enableRequests(ByteBuffer arguments) {
        boolean enable = arguments.getInt() != 0;
        ByteBuffer handle = RpcServer.bytes(arguments);
        requests.close();
        requests = enable ? device.onServiceRequest(() -> interrupts.request(handle.duplicate())) : () -> {};
        return RpcServer.words(0);
    }

    @Override
    public void close() throws IOException {
        requests.close();
        device.lock().release(this);
        exchange.release();
    }
}
