package io.sigdock.support.link;

/** Defers a thread's interrupt during steps that must finish, and restores it on close. */
public final class DeferredInterrupt implements AutoCloseable {
    private boolean interrupted;

    /** Clears the thread's interrupt, if it has one. */
    public void defer() {
        interrupted |= Thread.interrupted();
    }

    /** For an interrupt that has arrived as an exception. */
    public void caught() {
        interrupted = true;
    }

    @Override
    public void close() {
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
