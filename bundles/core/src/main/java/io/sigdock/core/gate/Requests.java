package io.sigdock.core.gate;

import io.sigdock.support.link.Deadline;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The request that each thread is serving. */
public final class Requests {
    private static final Duration TELLING = Duration.ofSeconds(1);

    @SuppressWarnings("ThreadLocalUsage") // each sigdock of a process has its own requests
    private final ThreadLocal<@Nullable Request> current = new ThreadLocal<>();

    private final AtomicInteger changes = new AtomicInteger();
    private final Set<Request> failed = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;

    /** A nested request replaces the outer one until it is closed. */
    public Request open() {
        Request outer = current.get();
        Request request = new Request(closed -> {
            failed.remove(closed);
            if (current.get() == closed && outer == null) {
                current.remove();
            } else if (current.get() == closed) {
                current.set(outer);
            }
        });
        current.set(request);
        return request;
    }

    public Optional<Request> current() {
        return Optional.ofNullable(current.get());
    }

    /** Runs the steps in this thread's request, or in one of their own. */
    public <T> T within(Function<Request, T> steps) {
        Request outer = current.get();
        if (outer != null) {
            return steps.apply(outer);
        }
        try (Request own = open()) {
            return steps.apply(own);
        }
    }

    /** Runs a change that {@link #stop} waits for. */
    public <T> T change(Request request, Supplier<T> steps) {
        changes.incrementAndGet();
        try {
            return steps.get();
        } catch (RuntimeException e) {
            failed.add(request);
            throw e;
        } finally {
            changes.decrementAndGet();
        }
    }

    public boolean isStopping() {
        return stopping;
    }

    /** True from Ctrl-C or SIGTERM on too, which Java tells only by refusing to change its shutdown hooks. */
    public boolean isEnding() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return stopping;
        } catch (IllegalStateException e) {
            return true;
        }
    }

    /** Cancels every on, and gives the changes under way time to leave their instruments in a known state. */
    public void stop(Duration patience) {
        stopping = true;
        Deadline.in(patience).await(() -> changes.get() == 0);
        // So that the user is told why, before the process ends.
        Deadline.in(TELLING).await(failed::isEmpty);
    }
}
