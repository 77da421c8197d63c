package io.sigdock.support;

import io.sigdock.api.CancelledException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.SigdockException;
import java.util.List;

/** Adds the state of RF to a failure, so that nobody has to guess whether the device under test is live. */
public final class RfState {
    public static final String ON = "RF is on.";
    public static final String OFF = "RF is off.";
    public static final String UNKNOWN = "The RF state is unknown, and RF may be on.";

    /** Follows "because" in the failure of a call that an off has cancelled. */
    public static final String SWITCHED_OFF = "RF was switched off meanwhile";

    private RfState() {}

    /** For a failure that did not change RF. After a lost connection the state is unknown, whatever was last read. */
    public static RuntimeException asLastRead(RuntimeException failure, boolean on) {
        if (failure instanceof CancelledException) {
            return added(failure, "RF was " + (on ? "on" : "off") + " before that, and its state is now unknown.");
        }
        return added(failure, !on ? OFF : failure instanceof ConnectionException ? "RF was on. " + UNKNOWN : ON);
    }

    /** The same kind of failure with one more sentence. Bad input becomes exit code 1, as the instrument was changed. */
    public static RuntimeException added(RuntimeException failure, String state) {
        String message = MessageText.reason(failure) + " " + state;
        if (failure instanceof ConnectionException lost) {
            return new ConnectionException(lost.reason(), message, failure);
        }
        if (failure instanceof CancelledException) {
            return new CancelledException(message, failure);
        }
        if (failure instanceof SigdockException) {
            return new InstrumentException(
                    message, failure instanceof InstrumentException told ? told.errors() : List.of(), failure);
        }
        return failure;
    }
}
