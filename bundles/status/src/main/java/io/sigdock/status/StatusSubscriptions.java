package io.sigdock.status;

import io.sigdock.api.SigdockException;
import io.sigdock.api.Subscription;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Edge;
import io.sigdock.api.status.Part;
import io.sigdock.api.status.StatusEvent;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The subscriptions to one instrument, and the one place where its event registers are read. */
final class StatusSubscriptions {
    /** One caller's subscription. */
    static final class Subscriber {
        final Connection connection;
        final Set<Condition> conditions;
        final Edge edge;
        final Consumer<StatusEvent> consumer;

        Subscriber(Connection connection, Set<Condition> conditions, Edge edge, Consumer<StatusEvent> consumer) {
            this.connection = connection;
            this.conditions = Set.copyOf(conditions);
            this.edge = edge;
            this.consumer = consumer;
        }
    }

    private record Event(Condition condition, Edge edge, Instant time, boolean byServiceRequest)
            implements StatusEvent {}

    private record Delivery(Subscriber subscriber, Event event) {}

    private final List<Subscriber> subscribers = new CopyOnWriteArrayList<>();
    private final Queue<Delivery> deliveries = new ConcurrentLinkedQueue<>();
    private final EnableMasks masks = new EnableMasks();
    private final EdgeTracker tracker = new EdgeTracker();
    private Map<Condition, Edge> armed = Map.of();
    private @Nullable StatusEventReader reader;

    /** Locks the connection first and this object second, because a caller may already hold the connection. */
    private <T> T exclusively(Connection connection, Supplier<T> steps) {
        return connection.hold(() -> {
            synchronized (this) {
                return steps.get();
            }
        });
    }

    Subscription subscribe(Subscriber subscriber) {
        Connection connection = subscriber.connection;
        return exclusively(connection, () -> {
            subscribers.removeIf(each -> each.connection.isClosed());
            if (subscribers.isEmpty()) {
                masks.forget();
                tracker.keepOnly(Set.of());
                armed = Map.of();
            }
            if (reader == null) {
                reader = new StatusEventReader(this);
            }
            StatusEventReader running = reader;
            try {
                running.listenOn(connection);
                rearm(
                        connection,
                        Stream.concat(subscribers.stream(), Stream.of(subscriber))
                                .toList());
                subscribers.add(subscriber);
            } finally {
                running.wake();
            }
            return () -> unsubscribe(subscriber);
        });
    }

    private void unsubscribe(Subscriber subscriber) {
        exclusively(subscriber.connection, () -> {
            try {
                if (subscribers.remove(subscriber) && !subscriber.connection.isClosed()) {
                    rearm(subscriber.connection, subscribers);
                }
            } catch (SigdockException e) {
                subscriber.connection.listener().note("the status masks were not put back: " + e.getMessage());
            }
            Optional.ofNullable(reader).ifPresent(StatusEventReader::wake);
            return true;
        });
    }

    /**
     * Reads the events of the old filters, changes the filters, and reads again to discard events from before the new
     * subscription.
     */
    private void rearm(Connection connection, List<Subscriber> wanted) {
        Map<Condition, Edge> edges = new EnumMap<>(Condition.class);
        wanted.forEach(each -> each.conditions.forEach(
                condition -> edges.merge(condition, each.edge, (one, other) -> one == other ? one : Edge.BOTH)));
        if (!subscribers.isEmpty()) {
            read(connection, false);
        }
        masks.arm(connection, edges);
        armed = edges;
        tracker.keepOnly(edges.keySet());
        read(connection, false);
    }

    /** Passes the events that another caller has read, and so cleared, to the subscribers. */
    Map<StatusRegister, Integer> share(Connection connection, Supplier<Map<StatusRegister, Integer>> read) {
        return exclusively(connection, () -> {
            Map<StatusRegister, Integer> values = read.get();
            tracker.latch(armed.keySet(), values);
            Optional.ofNullable(reader).ifPresent(StatusEventReader::wake);
            return values;
        });
    }

    /** The connection to read on; nothing once the last subscriber has gone, and then the reader must end. */
    synchronized Optional<Connection> connectionForReader() {
        subscribers.removeIf(each -> each.connection.isClosed());
        if (subscribers.isEmpty()) {
            reader = null;
            deliveries.clear();
        }
        return subscribers.stream().findFirst().map(each -> each.connection);
    }

    /** Reads the event registers. Returns true if any event had occurred. */
    boolean readEvents(Connection connection, boolean byServiceRequest) {
        return exclusively(connection, () -> read(connection, byServiceRequest));
    }

    private boolean read(Connection connection, boolean byServiceRequest) {
        if (armed.isEmpty()) {
            return false;
        }
        List<StatusRegister> conditions = StatusRegister.of(
                armed.keySet().stream().map(Condition::group).distinct().toList(), List.of(Part.CONDITION));
        // Parents first, because clearing a parent after its child could lose the child's next event.
        List<StatusRegister> rest = Stream.of(
                        StatusRegister.of(StatusRegister.groupsOf(armed.keySet()), List.of(Part.EVENT)),
                        conditions,
                        masks.masksToWatch())
                .flatMap(List::stream)
                .toList();
        List<Answer> answers = connection
                .run(Batch.asking(Stream.concat(conditions.stream(), rest.stream())
                        .map(StatusRegister::query)
                        .toList()))
                .answers();
        Map<StatusRegister, Integer> before = StatusRegister.values(conditions, answers);
        Map<StatusRegister, Integer> after =
                StatusRegister.values(rest, answers.subList(conditions.size(), answers.size()));
        tracker.latch(armed.keySet(), after);
        boolean happened = tracker.hasLatched();
        Instant now = Instant.now();
        armed.forEach((condition, filter) -> tracker.edges(
                        condition,
                        filter,
                        StatusRegister.isSet(before, Part.CONDITION, condition),
                        StatusRegister.isSet(after, Part.CONDITION, condition))
                .forEach(edge -> queue(new Event(condition, edge, now, byServiceRequest))));
        if (!masks.stillHold(after)) {
            masks.arm(connection, armed);
            return true;
        }
        return happened;
    }

    private void queue(Event event) {
        subscribers.stream()
                .filter(each -> each.conditions.contains(event.condition())
                        && (each.edge == Edge.BOTH || each.edge == event.edge()))
                .forEach(each -> deliveries.add(new Delivery(each, event)));
    }

    /** Calls the subscribers without holding any lock, so that they may use the connection. */
    void deliver() {
        for (Delivery next = deliveries.poll(); next != null; next = deliveries.poll()) {
            try {
                if (subscribers.contains(next.subscriber())) {
                    next.subscriber().consumer.accept(next.event());
                }
            } catch (RuntimeException e) {
                next.subscriber().connection.listener().note("a status subscriber failed: " + e);
            }
        }
    }
}
