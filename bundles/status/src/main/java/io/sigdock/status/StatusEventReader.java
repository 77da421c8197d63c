package io.sigdock.status;

import io.sigdock.api.BadInputException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.Subscription;
import io.sigdock.api.scpi.Connection;
import io.sigdock.support.link.Threads;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** The thread that reads an instrument's events: when it requests service, or else by polling. */
final class StatusEventReader {
    private static final Duration QUICKEST = Duration.ofNanos(250_000);
    private static final Duration SLOWEST = Duration.ofMillis(50);
    // With service requests, polling only detects a firewall that drops them.
    private static final Duration SAFETY = Duration.ofSeconds(1);

    private final StatusSubscriptions subscriptions;
    private final Semaphore wakes = new Semaphore(0);
    private final AtomicBoolean requested = new AtomicBoolean();
    private final Map<Connection, Optional<Subscription>> listening = new ConcurrentHashMap<>();
    private boolean requestsArrive = true;
    private boolean failing;
    private Duration pause = QUICKEST;

    StatusEventReader(StatusSubscriptions subscriptions) {
        this.subscriptions = subscriptions;
        Threads.start("status", this::run);
    }

    void listenOn(Connection connection) {
        listening.keySet().removeIf(Connection::isClosed);
        if (!listening.containsKey(connection)) {
            listening.put(connection, connection.bus().onServiceRequest(() -> {
                requested.set(true);
                wake();
            }));
        }
    }

    void wake() {
        wakes.release();
    }

    private void run() {
        try {
            wakes.acquire();
            for (Optional<Connection> connection = subscriptions.connectionForReader();
                    connection.isPresent();
                    connection = subscriptions.connectionForReader()) {
                Duration wait = step(connection.get());
                subscriptions.deliver();
                boolean woken = wakes.tryAcquire(wait.toNanos(), TimeUnit.NANOSECONDS);
                wakes.drainPermits();
                pause = woken ? QUICKEST : pause;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            listening.values().forEach(subscription -> subscription.ifPresent(Subscription::close));
        }
    }

    /** Reads once, and returns how long to wait. */
    private Duration step(Connection connection) {
        try {
            boolean byRequest = requested.getAndSet(false);
            if (byRequest) {
                serialPoll(connection);
            }
            boolean happened = subscriptions.readEvents(connection, byRequest);
            requestsArrive = byRequest || requested.get() || (requestsArrive && !happened);
            if (failing) {
                failing = false;
                connection.listener().note("the status is being read again");
            }
            pause = happened ? QUICKEST : pause.compareTo(SLOWEST.dividedBy(2)) < 0 ? pause.multipliedBy(2) : SLOWEST;
            return requestsArrive
                            && listening
                                    .getOrDefault(connection, Optional.empty())
                                    .isPresent()
                    ? SAFETY
                    : pause;
        } catch (SigdockException e) {
            if (!failing && !connection.isClosed()) {
                failing = true;
                connection.listener().note("the status cannot be read, and is tried again: " + e.getMessage());
            }
            return connection.isClosed() ? Duration.ZERO : SAFETY;
        }
    }

    private static void serialPoll(Connection connection) {
        try {
            connection.bus().serialPoll();
        } catch (BadInputException ignored) {
            // The instrument has no serial poll. Reading its registers ends the request too.
        }
    }
}
