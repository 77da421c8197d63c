package io.sigdock.transport.visa;

import io.sigdock.api.spi.LockedException;
import io.sigdock.support.MessageText;
import io.sigdock.support.jna.NativeApi;
import io.sigdock.support.link.Deadline;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A session with the installed VISA. Closing it closes all that was opened through it. */
final class ResourceManager implements AutoCloseable {
    static final int TIMED_OUT = 0xBFFF0015;

    private static final int LOCKED = 0xBFFF000F;
    private static final int NOT_FOUND = 0xBFFF0011;
    private static final int TEXT_LENGTH = 256;

    private final NativeApi visa;
    private final int session;

    ResourceManager(NativeApi visa) throws IOException {
        this.visa = visa;
        int[] opened = new int[1];
        int status = visa.call("viOpenDefaultRM", (Object) opened);
        if (status < 0) {
            throw new IOException(
                    "the VISA does not start (status 0x" + Integer.toHexString(status) + "). Repair its installation");
        }
        session = opened[0];
    }

    /** Returns the status, even an error. */
    int attempt(String function, Object... arguments) {
        return visa.call(function, arguments);
    }

    int call(String function, Object... arguments) throws IOException {
        return checked(attempt(function, arguments));
    }

    int checked(int status) throws IOException {
        if (status >= 0) {
            return status;
        }
        byte[] text = new byte[TEXT_LENGTH];
        attempt("viStatusDesc", session, status, text);
        throw switch (status) {
            case TIMED_OUT -> new InterruptedIOException("timed out");
            case LOCKED -> new LockedException();
            case NOT_FOUND ->
                new IOException("the VISA does not know it. Check the address and the cable in the VISA's own tool");
            default ->
                new IOException("the VISA reported 0x" + Integer.toHexString(status) + ", "
                        + MessageText.excerpt(NativeApi.text(text)));
        };
    }

    int open(String resource, Duration timeout) throws IOException {
        int[] opened = new int[1];
        call("viOpen", session, resource, 0, Deadline.millis(timeout), opened);
        return opened[0];
    }

    List<String> find(String pattern) throws IOException {
        int[] list = new int[1];
        int[] count = new int[1];
        byte[] name = new byte[TEXT_LENGTH];
        int status = attempt("viFindRsrc", session, pattern, list, count, name);
        if (status == NOT_FOUND) {
            return List.of();
        }
        checked(status);
        List<String> names = new ArrayList<>(List.of(NativeApi.text(name)));
        while (names.size() < count[0] && attempt("viFindNext", list[0], name) >= 0) {
            names.add(NativeApi.text(name));
        }
        attempt("viClose", list[0]);
        return names;
    }

    @Override
    public void close() {
        attempt("viClose", session);
    }
}
