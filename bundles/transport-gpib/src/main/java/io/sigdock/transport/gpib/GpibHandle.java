package io.sigdock.transport.gpib;

import io.sigdock.api.bus.BusOperation;
import io.sigdock.support.jna.NativeApi;
import io.sigdock.support.link.NativeLink;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;

/** A device descriptor of linux-gpib or NI-488.2. It uses only the calls that both have. */
final class GpibHandle implements NativeLink.Handle {
    static final int ERROR = 0x8000;

    private static final int TIMED_OUT = 0x4000;
    private static final int END = 0x2000;
    private static final int REQUESTING_SERVICE = 0x0800;
    private static final int NO_CAPABILITY = 11;
    private static final int OPTION_TIMEOUT = 3;
    private static final int OPTION_EOI = 4;
    private static final int OPTION_AUTOPOLL = 7;
    private static final int LONGEST_TIMEOUT_CODE = 17;
    private static final int SECONDARY_BASE = 0x60;
    private static final short END_OF_LIST = (short) 0xFFFF;

    /** {@code secondary} is negative for none. */
    record Place(int board, int primary, int secondary) {
        int encodedSecondary() {
            return secondary < 0 ? 0 : SECONDARY_BASE + secondary;
        }
    }

    private final NativeApi gpib;
    private final Place place;
    private final int device;
    private volatile int watched = -1;

    GpibHandle(NativeApi gpib, Place place) throws IOException {
        this.gpib = gpib;
        this.place = place;
        this.device = describe(SLICE);
    }

    private int describe(Duration timeout) throws IOException {
        int descriptor = gpib.call(
                "ibdev", place.board(), place.primary(), place.encodedSecondary(), timeoutCode(timeout), 1, 0);
        if (descriptor < 0) {
            throw failure();
        }
        return descriptor;
    }

    /** Timeouts are codes: 1 is 10 microseconds, and they rise in steps of 1, 3, 10. Rounds up. */
    static int timeoutCode(Duration timeout) {
        int code = 1;
        while (code < LONGEST_TIMEOUT_CODE
                && (code % 2 == 1 ? 1 : 3) * Math.pow(10, 4 + Math.floorDiv(code - 1, 2))
                        < (double) timeout.toNanos()) {
            code++;
        }
        return code;
    }

    private IOException failure() {
        int code = gpib.call("ThreadIberr");
        return switch (code) {
            case 0, 7 ->
                new IOException(
                        "GPIB board " + place.board() + " cannot be used. Check that it is plugged in and configured"
                                + " (gpib_config, or NI MAX), and that you may use /dev/gpib" + place.board());
            case 1, 5 ->
                new IOException(
                        "GPIB board " + place.board() + " is not the controller. Make it the system controller");
            case 2 ->
                new IOException("nothing listens at GPIB address " + place.primary()
                        + ". Check the address, the cable and that it is on");
            case 6 -> new InterruptedIOException("timed out");
            default -> new IOException("the GPIB driver failed with error " + code);
        };
    }

    private int checked(int status) throws IOException {
        if ((status & ERROR) != 0) {
            throw failure();
        }
        return status;
    }

    private void allow(Duration timeout) throws IOException {
        checked(gpib.call("ibconfig", device, OPTION_TIMEOUT, timeoutCode(timeout)));
    }

    /** The bytes that a transfer moved. After a timeout they count as progress. */
    private int count(int status) throws IOException {
        if ((status & TIMED_OUT) == 0) {
            checked(status);
        }
        return gpib.call("ThreadIbcnt");
    }

    @Override
    public int write(byte[] data, boolean end, Duration timeout) throws IOException {
        allow(timeout);
        checked(gpib.call("ibconfig", device, OPTION_EOI, end ? 1 : 0));
        return count(gpib.call("ibwrt", device, data, NativeApi.word(data.length)));
    }

    @Override
    public NativeLink.Part read(byte[] into, Duration timeout) throws IOException {
        allow(timeout);
        int status = gpib.call("ibrd", device, into, NativeApi.word(into.length));
        return new NativeLink.Part(count(status), (status & END) != 0);
    }

    @Override
    public Set<BusOperation> operations() {
        return EnumSet.complementOf(EnumSet.of(BusOperation.LOCK, BusOperation.UNLOCK));
    }

    @Override
    public void perform(BusOperation operation, Duration timeout) throws IOException {
        allow(timeout);
        short[] addresses = {(short) (place.primary() | place.encodedSecondary() << 8), END_OF_LIST};
        switch (operation) {
            case CLEAR -> gpib.call("ibclr", device);
            case TRIGGER -> gpib.call("ibtrg", device);
            case LOCAL -> gpib.call("ibloc", device);
            case REMOTE -> gpib.call("EnableRemote", place.board(), addresses);
            case LOCKOUT -> gpib.call("SetRWLS", place.board(), addresses);
            case ABORT -> gpib.call("SendIFC", place.board());
            default -> throw new IllegalArgumentException(operation.name());
        }
        // The last three return nothing.
        int status = gpib.call("ThreadIbsta");
        if ((status & ERROR) != 0 && gpib.call("ThreadIberr") == NO_CAPABILITY) {
            throw new UnsupportedOperationException("GPIB error ECAP");
        }
        checked(status);
    }

    @Override
    public int serialPoll(Duration timeout) throws IOException {
        allow(timeout);
        byte[] status = new byte[1];
        checked(gpib.call("ibrsp", device, status));
        return Byte.toUnsignedInt(status[0]);
    }

    /** Waits on a descriptor of its own, since each has one timeout. */
    @Override
    public boolean enableRequests() throws IOException {
        if ((gpib.call("ibconfig", place.board(), OPTION_AUTOPOLL, 1) & ERROR) != 0) {
            return false;
        }
        watched = describe(SLICE);
        return true;
    }

    @Override
    public boolean awaitRequest() throws IOException {
        return (checked(gpib.call("ibwait", watched, REQUESTING_SERVICE | TIMED_OUT)) & REQUESTING_SERVICE) != 0;
    }

    @Override
    public void close() {
        if (watched >= 0) {
            gpib.call("ibonl", watched, 0);
        }
        gpib.call("ibonl", device, 0);
    }
}
