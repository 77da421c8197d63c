package io.sigdock.generator;

import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.support.link.Threads;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Work on a thread of its own. */
record Caller(Thread thread, CompletableFuture<Throwable> outcome) {
    static Caller start(Runnable work) {
        CompletableFuture<Throwable> outcome = new CompletableFuture<>();
        return new Caller(Threads.start("caller", () -> outcome.complete(catchThrowable(work::run))), outcome);
    }

    /** Returns once the work has ended, or waits for something. */
    Caller untilBlocked() {
        SafetyBench.await(() -> isDone()
                || Set.of(Thread.State.WAITING, Thread.State.TIMED_WAITING).contains(thread.getState()));
        return this;
    }

    boolean isDone() {
        return outcome.isDone();
    }

    /** Waits for the end. Null if the work succeeded. */
    Throwable failure() {
        return outcome.orTimeout(60, TimeUnit.SECONDS).join();
    }
}
