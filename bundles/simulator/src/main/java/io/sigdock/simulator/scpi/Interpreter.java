package io.sigdock.simulator.scpi;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** Runs the commands of a {@link ScpiSession}. Several sessions may share one interpreter. */
public interface Interpreter {
    /** What happens to the rest of a message after a command error. Real instruments differ. */
    enum AfterRejection {
        DROPS_REST,
        /** The answers before it are lost too. */
        DROPS_REPLY,
        GOES_ON
    }

    AfterRejection afterRejection();

    /** Runs one command, whose header starts at the root. */
    Optional<Reply> execute(String header, Params params);

    void report(ScpiError error);

    /** True while an operation is pending, which {@code *OPC?} and {@code *WAI} wait for. */
    boolean isBusy();

    /** True during a slow operation, when no input is taken from any client. */
    boolean isWorking();

    /** Waits for the end of the slow operation, or if there is none, of the pending one. */
    void awaitIdle(Duration longest) throws IOException;

    /** Blocks for the time that these bytes take on a slow link. */
    void delayLink(long bytes, boolean startsMessage);
}
