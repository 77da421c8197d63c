package io.sigdock.simulator.device;

import io.sigdock.support.link.Deadline;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The lock that VXI-11 and HiSLIP clients share. */
public final class DeviceLock {
    private static final long SLICE_MILLIS = 20;

    private @Nullable Object holder;

    /** Waits until no other client holds the lock. Returns false after a timeout or a cancellation. */
    public synchronized boolean awaitAccess(Object client, Deadline deadline, BooleanSupplier cancelled) {
        while (holder != null && holder != client) {
            if (deadline.hasPassed() || cancelled.getAsBoolean()) {
                return false;
            }
            try {
                wait(SLICE_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return false;
            }
        }
        return true;
    }

    public synchronized boolean take(Object client, Deadline deadline, BooleanSupplier cancelled) {
        boolean free = awaitAccess(client, deadline, cancelled);
        holder = free ? client : holder;
        return free;
    }

    /** False if the client did not hold it. */
    public synchronized boolean release(Object client) {
        if (holder != client) {
            return false;
        }
        holder = null;
        notifyAll();
        return true;
    }

    public synchronized boolean isHeld() {
        return holder != null;
    }
}
