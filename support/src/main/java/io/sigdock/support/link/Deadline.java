package io.sigdock.support.link;

import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A moment by which several waits together must be over. */
public record Deadline(long nanoTime) {
    public static Deadline in(Duration time) {
        return new Deadline(System.nanoTime() + time.toNanos());
    }

    public boolean hasPassed() {
        return nanoTime - System.nanoTime() <= 0;
    }

    /** The time left, which is never zero. */
    public Duration left() throws InterruptedIOException {
        long left = nanoTime - System.nanoTime();
        if (left <= 0) {
            throw new InterruptedIOException("timed out");
        }
        return Duration.ofNanos(left);
    }

    /** A timeout in milliseconds that is never zero, because some interfaces read zero as "no wait" or "for ever". */
    public static int millis(Duration timeout) {
        return (int) Math.max(1, Math.min(Integer.MAX_VALUE, timeout.toMillis()));
    }

    /** Polls until the condition holds or the time is up. Returns true if it holds. The thread's interrupt is kept. */
    public boolean await(BooleanSupplier condition) {
        try (DeferredInterrupt interrupt = new DeferredInterrupt()) {
            for (long pause = 100_000; !condition.getAsBoolean(); pause = Math.min(2 * pause, 10_000_000)) {
                if (hasPassed()) {
                    return false;
                }
                interrupt.defer();
                LockSupport.parkNanos(pause);
            }
            return true;
        }
    }
}
