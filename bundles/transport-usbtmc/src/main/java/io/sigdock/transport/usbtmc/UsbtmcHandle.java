package io.sigdock.transport.usbtmc;

import io.sigdock.api.bus.BusOperation;
import io.sigdock.support.jna.NativeApi;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.NativeLink;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** An open {@code /dev/usbtmcN}. The request numbers are those of x86, ARM and RISC-V, from Linux 4.20 on. */
final class UsbtmcHandle implements NativeLink.Handle {
    private static final long CLEAR = 0x5B02;
    private static final long SET_TIMEOUT = 0x40045B0A;
    private static final long EOM_ENABLE = 0x40015B0B;
    private static final long GET_CAPS = 0x80015B11L;
    private static final long READ_STB = 0x80015B12L;
    private static final long REN_CONTROL = 0x40015B13;
    private static final long GOTO_LOCAL = 0x5B14;
    private static final long LOCAL_LOCKOUT = 0x5B15;
    private static final long TRIGGER = 0x5B16;
    private static final long WAIT_SRQ = 0x40045B17;
    private static final long MSG_IN_ATTR = 0x80015B18L;
    private static final long AUTO_ABORT = 0x40015B19;
    private static final int READ_WRITE_CLOSE_ON_EXEC = 0x80002;
    private static final int ACCESS_DENIED = 13;
    private static final int NO_DEVICE = 19;
    private static final int TIMED_OUT = 110;
    private static final int SHORTEST_TIMEOUT_MILLIS = 500;
    private static final int CAN_TRIGGER = 0x01;
    private static final int CAN_GO_REMOTE = 0x02;
    private static final int IS_488_2 = 0x04;
    private static final int CAN_REQUEST_SERVICE = 0x40;

    private final NativeApi libc;
    private final int file;
    private int capabilities;

    private UsbtmcHandle(NativeApi libc, int file) {
        this.libc = libc;
        this.file = file;
    }

    static UsbtmcHandle open(NativeApi libc, String node) throws IOException {
        int file = libc.call("open", node, READ_WRITE_CLOSE_ON_EXEC);
        if (file < 0) {
            throw NativeApi.errno() != ACCESS_DENIED
                    ? failure()
                    : new IOException(
                            "permission denied for " + node
                                    + ". Add the udev rule KERNEL==\"usbtmc[0-9]*\", GROUP=\"plugdev\", MODE=\"0660\", join that group, and plug it in again");
        }
        UsbtmcHandle handle = new UsbtmcHandle(libc, file);
        byte[] capabilities = new byte[1];
        // With automatic aborts, a transfer that timed out leaves the endpoints usable.
        if (handle.ioctl(GET_CAPS, capabilities) < 0 || handle.ioctl(AUTO_ABORT, new byte[] {1}) < 0) {
            handle.close();
            throw new IOException("the usbtmc driver is too old. Use Linux 4.20 or later");
        }
        handle.capabilities = capabilities[0];
        return handle;
    }

    private int ioctl(long request, Object argument) {
        return libc.call("ioctl", file, NativeApi.word(request), argument);
    }

    private void control(long request, Object argument) throws IOException {
        if (ioctl(request, argument) < 0) {
            throw failure();
        }
    }

    private static IOException failure() {
        return switch (NativeApi.errno()) {
            case TIMED_OUT -> new InterruptedIOException("timed out");
            case NO_DEVICE -> new EOFException("it was unplugged");
            default -> new IOException("the usbtmc driver failed with errno " + NativeApi.errno());
        };
    }

    private void allow(Duration timeout) throws IOException {
        control(SET_TIMEOUT, new int[] {Math.max(SHORTEST_TIMEOUT_MILLIS, Deadline.millis(timeout))});
    }

    @Override
    public int write(byte[] data, boolean end, Duration timeout) throws IOException {
        allow(timeout);
        control(EOM_ENABLE, new byte[] {(byte) (end ? 1 : 0)});
        int count = libc.call("write", file, data, NativeApi.word(data.length));
        if (count < 0) {
            throw failure();
        }
        return count;
    }

    @Override
    public NativeLink.Part read(byte[] into, Duration timeout) throws IOException {
        allow(timeout);
        int count = libc.call("read", file, into, NativeApi.word(into.length));
        if (count < 0) {
            throw failure();
        }
        byte[] attributes = new byte[1];
        control(MSG_IN_ATTR, attributes);
        return new NativeLink.Part(count, (attributes[0] & 1) != 0);
    }

    @Override
    public Set<BusOperation> operations() {
        Set<BusOperation> operations = EnumSet.of(BusOperation.CLEAR);
        if ((capabilities & IS_488_2) != 0) {
            operations.add(BusOperation.POLL);
        }
        if ((capabilities & CAN_TRIGGER) != 0) {
            operations.add(BusOperation.TRIGGER);
        }
        if ((capabilities & CAN_GO_REMOTE) != 0) {
            operations.addAll(List.of(BusOperation.REMOTE, BusOperation.LOCAL, BusOperation.LOCKOUT));
        }
        return operations;
    }

    @Override
    public void perform(BusOperation operation, Duration timeout) throws IOException {
        allow(timeout);
        if (operation == BusOperation.REMOTE || operation == BusOperation.LOCKOUT) {
            control(REN_CONTROL, new byte[] {1});
        }
        switch (operation) {
            case CLEAR -> control(CLEAR, NativeApi.word(0));
            case TRIGGER -> control(TRIGGER, NativeApi.word(0));
            case LOCAL -> control(GOTO_LOCAL, NativeApi.word(0));
            case LOCKOUT -> control(LOCAL_LOCKOUT, NativeApi.word(0));
            default -> {}
        }
    }

    @Override
    public int serialPoll(Duration timeout) throws IOException {
        allow(timeout);
        byte[] status = new byte[1];
        control(READ_STB, status);
        return Byte.toUnsignedInt(status[0]);
    }

    @Override
    public boolean enableRequests() {
        return (capabilities & CAN_REQUEST_SERVICE) != 0;
    }

    @Override
    public boolean awaitRequest() throws IOException {
        boolean requested = ioctl(WAIT_SRQ, new int[] {Deadline.millis(SLICE)}) == 0;
        if (!requested && NativeApi.errno() != TIMED_OUT) {
            throw failure();
        }
        return requested;
    }

    @Override
    public void close() {
        libc.call("close", file);
    }
}
