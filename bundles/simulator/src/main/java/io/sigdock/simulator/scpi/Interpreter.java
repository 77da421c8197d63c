package io.sigdock.simulator.scpi;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** What a conversation talks to. Several conversations may share one. */
public interface Interpreter {
    /** Runs one command, whose header starts at the root. */
    Optional<Reply> execute(String header, Params params);

    void report(ScpiError error);

    /** True while an operation is pending, which {@code *OPC?} and {@code *WAI} wait for. */
    boolean isBusy();

    void awaitIdle(Duration longest) throws IOException;
}
