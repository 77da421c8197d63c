package io.sigdock.support.scpi;

import io.sigdock.api.Listener;
import io.sigdock.api.quantity.Durations;
import io.sigdock.support.link.Threads;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Reports at intervals that a slow operation is still running. It has its own thread, because the waiting thread is
 * blocked.
 */
public final class WaitNotes implements AutoCloseable {
    private static final int LATER_NOTES_APART = 5;

    private final CountDownLatch ended = new CountDownLatch(1);

    private WaitNotes() {}

    /** A short wait gets no note. Close it when the instrument has answered. */
    public static WaitNotes start(Listener listener, String activity, Duration limit) {
        WaitNotes notes = new WaitNotes();
        Threads.start("wait-notes", () -> notes.tell(listener, activity, limit));
        return notes;
    }

    private void tell(Listener listener, String activity, Duration limit) {
        Duration pause = SlowOperation.beforeNote();
        try {
            for (Duration waited = pause;
                    waited.compareTo(limit) < 0 && !ended.await(pause.toNanos(), TimeUnit.NANOSECONDS);
                    waited = waited.plus(pause)) {
                listener.waiting("the instrument is still " + activity + " after " + Durations.format(waited)
                        + "; waiting up to " + Durations.format(limit));
                pause = SlowOperation.beforeNote().multipliedBy(LATER_NOTES_APART);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        ended.countDown();
    }
}
