package io.sigdock.core.connection;

import io.sigdock.api.CancelledException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.Subscription;
import io.sigdock.api.quantity.Durations;
import io.sigdock.core.gate.OutputGates;
import io.sigdock.support.link.Deadline;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Waits for an instrument's lock for a session, with a note, and for a stated time at most. */
record LockWait(OutputGates gates, Session session, Duration timeout) {
    private static final Duration LEAST = Duration.ofSeconds(30);
    private static final Duration BEFORE_NOTE = Duration.ofMillis(200);

    /** {@code whileWaiting} can end the wait by throwing. */
    Subscription take(String key, Runnable whileWaiting) {
        Duration longest = Collections.max(List.of(LEAST, timeout));
        Deadline giveUp = Deadline.in(longest);
        Deadline tell = Deadline.in(BEFORE_NOTE);
        AtomicBoolean told = new AtomicBoolean();
        try {
            return gates.locks().take(key, session.listener(), () -> {
                whileWaiting.run();
                // The holder may leave errors, which our next command must not be blamed for.
                session.expectErrors();
                if (gates.requests().isEnding() || session.links().isClosed()) {
                    throw new CancelledException("Nothing was changed, because the connection is closing.", null);
                }
                if (tell.hasPassed() && !told.getAndSet(true)) {
                    session.listener().note(holder() + "; waiting up to " + Durations.format(longest));
                }
                if (giveUp.hasPassed()) {
                    throw new ConnectionException(
                            ConnectionException.Reason.LOCKED,
                            "Gave up after " + Durations.format(longest) + ": " + holder()
                                    + ". Nothing was changed. Try again when it has finished, or give a timeout"
                                    + " that is longer. 'sigdock off' does not wait.",
                            null);
                }
            });
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException("Nothing was changed, because the thread was interrupted.", e);
        }
    }

    private String holder() {
        return "another sigdock process or connection is changing "
                + session.links().address();
    }
}
