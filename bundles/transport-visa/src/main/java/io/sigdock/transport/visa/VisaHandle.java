package io.sigdock.transport.visa;

import io.sigdock.api.Address;
import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.spi.LockedException;
import io.sigdock.support.jna.NativeApi;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.NativeLink;
import java.io.IOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;

/** A VISA session with an instrument on GPIB, USB, VXI-11 or HiSLIP. */
final class VisaHandle implements NativeLink.Handle {
    private static final int TIMEOUT = 0x3FFF001A;
    private static final int SEND_END = 0x3FFF0016;
    private static final int STOP_AT_TERMINATOR = 0x3FFF0038;
    private static final int MORE_TO_READ = 0x3FFF0006;
    private static final int SERVICE_REQUEST = 0x3FFF200B;
    private static final int NOT_SUPPORTED = 0xBFFF0067;
    private static final short QUEUE = 1;
    private static final short ADDRESS_AND_REMOTE = 3;
    private static final short ADDRESS_AND_LOCKOUT = 5;
    private static final short GO_TO_LOCAL = 6;
    private static final int EXCLUSIVE = 1;

    private final ResourceManager visa;
    private final Address resource;
    private final int session;

    VisaHandle(ResourceManager visa, Address resource, Duration timeout) throws IOException {
        this.visa = visa;
        this.resource = resource;
        try {
            session = visa.open(resource.toString(), timeout);
            set(STOP_AT_TERMINATOR, 0);
        } catch (IOException e) {
            visa.close();
            throw e;
        }
    }

    private void set(int attribute, int value) throws IOException {
        visa.call("viSetAttribute", session, attribute, NativeApi.word(value));
    }

    @Override
    public int write(byte[] data, boolean end, Duration timeout) throws IOException {
        set(TIMEOUT, Deadline.millis(timeout));
        set(SEND_END, end ? 1 : 0);
        int[] count = new int[1];
        transfer("viWrite", data, count);
        return count[0];
    }

    @Override
    public NativeLink.Part read(byte[] into, Duration timeout) throws IOException {
        set(TIMEOUT, Deadline.millis(timeout));
        int[] count = new int[1];
        int status = transfer("viRead", into, count);
        return new NativeLink.Part(count[0], status >= 0 && status != MORE_TO_READ);
    }

    /** A timeout after some bytes is progress. */
    private int transfer(String function, byte[] bytes, int[] count) throws IOException {
        int status = visa.attempt(function, session, bytes, bytes.length, count);
        return status == ResourceManager.TIMED_OUT ? status : visa.checked(status);
    }

    @Override
    public Set<BusOperation> operations() {
        return resource.scheme().equals("gpib")
                ? EnumSet.allOf(BusOperation.class)
                : EnumSet.complementOf(EnumSet.of(BusOperation.ABORT));
    }

    @Override
    public void perform(BusOperation operation, Duration timeout) throws IOException {
        set(TIMEOUT, Deadline.millis(timeout));
        switch (operation) {
            case CLEAR -> optional("viClear", session);
            case TRIGGER -> optional("viAssertTrigger", session, (short) 0);
            case REMOTE -> optional("viGpibControlREN", session, ADDRESS_AND_REMOTE);
            case LOCKOUT -> optional("viGpibControlREN", session, ADDRESS_AND_LOCKOUT);
            case LOCAL -> optional("viGpibControlREN", session, GO_TO_LOCAL);
            case ABORT -> clearInterface(timeout);
            case LOCK -> {
                int status = visa.attempt(
                        "viLock", session, EXCLUSIVE, Deadline.millis(timeout), NativeApi.word(0), NativeApi.word(0));
                if (status == ResourceManager.TIMED_OUT) {
                    throw new LockedException();
                }
                visa.checked(status);
            }
            case UNLOCK -> visa.call("viUnlock", session);
            default -> throw new IllegalArgumentException(operation.name());
        }
    }

    private void optional(String function, Object... arguments) throws IOException {
        int status = visa.attempt(function, arguments);
        if (status == NOT_SUPPORTED) {
            throw new UnsupportedOperationException("VI_ERROR_NSUP_OPER");
        }
        visa.checked(status);
    }

    private void clearInterface(Duration timeout) throws IOException {
        int board = visa.open("GPIB" + resource.board() + "::INTFC", timeout);
        try {
            visa.call("viGpibSendIFC", board);
        } finally {
            visa.attempt("viClose", board);
        }
    }

    @Override
    public int serialPoll(Duration timeout) throws IOException {
        set(TIMEOUT, Deadline.millis(timeout));
        short[] status = new short[1];
        optional("viReadSTB", session, status);
        return status[0];
    }

    @Override
    public boolean enableRequests() {
        return visa.attempt("viEnableEvent", session, SERVICE_REQUEST, QUEUE, 0) >= 0;
    }

    @Override
    public boolean awaitRequest() throws IOException {
        int[] event = new int[1];
        int status = visa.attempt("viWaitOnEvent", session, SERVICE_REQUEST, Deadline.millis(SLICE), new int[1], event);
        if (status == ResourceManager.TIMED_OUT) {
            return false;
        }
        visa.checked(status);
        visa.attempt("viClose", event[0]);
        return true;
    }

    @Override
    public void close() {
        visa.attempt("viClose", session);
        visa.close();
    }
}
