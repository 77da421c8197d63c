package io.sigdock.status;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.Subscription;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Edge;
import io.sigdock.api.status.Group;
import io.sigdock.api.status.Part;
import io.sigdock.api.status.Snapshot;
import io.sigdock.api.status.StatusEvent;
import io.sigdock.api.status.StatusMonitor;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One connection's view of an instrument's status. */
final class ScpiStatusMonitor implements StatusMonitor {
    private final SignalGenerator generator;
    private final StatusSubscriptions subscriptions;
    private final Set<StatusRegister> rejected = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Set<String> options;

    ScpiStatusMonitor(SignalGenerator generator, StatusSubscriptions subscriptions) {
        this.generator = generator;
        this.subscriptions = subscriptions;
    }

    @Override
    public Connection connection() {
        return generator.connection();
    }

    private Set<Condition> known(Set<String> installed) {
        return generator.model().value(Trait.CONDITIONS, installed).orElse(Condition.standardAnd());
    }

    private boolean needsOptions() {
        return options == null
                && !generator.model().optionsFor(Trait.CONDITIONS).isEmpty();
    }

    private Set<Condition> known() {
        if (needsOptions()) {
            options = generator.options();
        }
        return known(Objects.requireNonNullElse(options, Set.of()));
    }

    @Override
    public Snapshot read(Set<Part> parts) {
        Map<StatusRegister, Integer> values = subscriptions.share(connection(), () -> {
            Map<StatusRegister, Integer> read = new LinkedHashMap<>(needsOptions() ? readWithOptions(parts) : Map.of());
            List<StatusRegister> rest =
                    StatusRegister.of(StatusRegister.groupsOf(known()), new TreeSet<>(parts)).stream()
                            .filter(register -> !read.containsKey(register) && !rejected.contains(register))
                            .toList();
            if (!rest.isEmpty()) {
                read.putAll(readAnswered(rest));
            }
            return read;
        });
        return new RegisterSnapshot(known(), values);
    }

    /** A register that this firmware lacks is left out, with a note. */
    private Map<StatusRegister, Integer> readAnswered(List<StatusRegister> registers) {
        Map<StatusRegister, Integer> values = StatusRegister.values(
                registers,
                connection()
                        .withoutErrorChecks()
                        .probeEach(registers.stream().map(StatusRegister::query).toList()));
        registers.stream()
                .filter(register -> !values.containsKey(register) && rejected.add(register))
                .forEach(register -> connection()
                        .listener()
                        .note("the instrument rejects " + register.query() + ", so that register is left out"));
        return values;
    }

    /** Asks for the options in the same round trip. Only a group that an option adds costs another round trip. */
    private Map<StatusRegister, Integer> readWithOptions(Set<Part> parts) {
        List<StatusRegister> certain =
                StatusRegister.of(StatusRegister.groupsOf(known(Set.of())), new TreeSet<>(parts));
        Map<String, Answer> answers = connection()
                .withoutErrorChecks()
                .probeEach(Stream.concat(certain.stream().map(StatusRegister::query), Stream.of("*OPT?"))
                        .toList());
        Answer installed = answers.get("*OPT?");
        options = installed == null
                ? generator.options()
                : Stream.of(installed.text().split("\\W+")).collect(Collectors.toUnmodifiableSet());
        return StatusRegister.values(certain, answers);
    }

    @Override
    public void write(Group group, Part part, Set<Condition> conditions, Set<Group> children) {
        if (part == Part.CONDITION || part == Part.EVENT || group.header(part).isEmpty()) {
            throw new BadInputException("The group " + group + " has no " + part + " mask that can be written.");
        }
        if (!StatusRegister.groupsOf(known()).contains(group)) {
            throw new BadInputException("This " + generator.model() + " has no status group " + group + ".");
        }
        if (conditions.stream().anyMatch(each -> each.group() != group)
                || children.stream().anyMatch(each -> !each.parent().equals(Optional.of(group)))) {
            throw new BadInputException(
                    "Only the conditions and the children of " + group + " have bits in its masks.");
        }
        int mask = IntStream.concat(
                        conditions.stream().mapToInt(Condition::bit),
                        children.stream().mapToInt(Group::parentBit))
                .reduce(0, (bits, bit) -> bits | 1 << bit);
        connection().write(new StatusRegister(group, part).command(mask));
    }

    @Override
    public void preset() {
        connection().write(":STAT:PRES");
    }

    @Override
    public Subscription subscribe(Set<Condition> conditions, Edge edge, Consumer<StatusEvent> subscriber) {
        if (conditions.isEmpty()) {
            throw new BadInputException("A subscription needs a condition.");
        }
        Set<Condition> known = known();
        for (Condition condition : conditions) {
            if (!known.contains(condition)) {
                throw new BadInputException("This " + generator.model() + " has no condition " + condition + ".");
            }
            if (condition.group() == Group.STATUS_BYTE
                    || (condition.group() == Group.STANDARD_EVENT && edge == Edge.FALLING)) {
                throw new BadInputException(
                        "The instrument does not latch that edge of " + condition + ". Subscribe to its cause.");
            }
        }
        return subscriptions.subscribe(new StatusSubscriptions.Subscriber(connection(), conditions, edge, subscriber));
    }

    @Override
    public void awaitOperationComplete(Duration timeout) {
        CountDownLatch done = new CountDownLatch(1);
        try (Subscription subscription = connection().hold(() -> subscribeAndAsk(done))) {
            if (!done.await(timeout.toNanos(), TimeUnit.NANOSECONDS)) {
                throw new ConnectionException(
                        ConnectionException.Reason.TIMED_OUT,
                        "Timeout: " + connection().address() + " was still busy after " + Durations.format(timeout)
                                + ". It may be waiting for a trigger.",
                        null);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ConnectionException(
                    ConnectionException.Reason.TIMED_OUT,
                    "The wait for " + connection().address() + " was interrupted.",
                    e);
        }
    }

    private Subscription subscribeAndAsk(CountDownLatch done) {
        Subscription subscription = subscribe(Condition.OPERATION_COMPLETE, Edge.RISING, event -> done.countDown());
        try {
            connection().write("*OPC");
            return subscription;
        } catch (RuntimeException e) {
            subscription.close();
            throw e;
        }
    }
}
