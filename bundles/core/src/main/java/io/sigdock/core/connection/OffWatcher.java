package io.sigdock.core.connection;

import io.sigdock.support.link.Threads;
import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.locks.LockSupport;

/** Watches the long exchanges of all sessions, because an off from another connection or process cannot abort them itself. */
final class OffWatcher {
    private static final Duration PERIOD = Duration.ofMillis(40);

    private final Collection<SessionGate> open;
    private boolean watching;

    OffWatcher(Collection<SessionGate> open) {
        this.open = open;
    }

    /** Call it after adding a session. The thread ends with the last session. */
    synchronized void start() {
        if (!watching) {
            watching = true;
            Threads.start("off-watcher", this::watch);
        }
    }

    private synchronized boolean hasOpenSessions() {
        watching = !open.isEmpty();
        return watching;
    }

    private void watch() {
        while (hasOpenSessions()) {
            LockSupport.parkNanos(PERIOD.toNanos());
            for (SessionGate gate : open) {
                gate.session()
                        .links()
                        .running()
                        .filter(exchange -> exchange.age().compareTo(PERIOD) > 0)
                        .ifPresent(gate::abortIfBlockingOff);
            }
        }
    }
}
