package io.sigdock.cli.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Subscription;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Edge;
import io.sigdock.api.status.Group;
import io.sigdock.api.status.Part;
import io.sigdock.api.status.Snapshot;
import io.sigdock.api.status.StatusMonitor;
import io.sigdock.cli.TargetCommand;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code sigdock status}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "status", summary = "Show a generator's faults, errors and status registers")
@CommandLine.Command(
        name = "sigdock status",
        sortOptions = false,
        description = "Shows the status bits that are set, in words. It clears nothing unless asked.")
public final class StatusCommand extends TargetCommand {
    private static final long CLOSING_SECONDS = 2;

    @Option(names = "--all", description = "Show the whole tree, with its masks and filters.")
    private boolean all;

    @Option(names = "--events", description = "Also read the event registers, which clears them.")
    private boolean events;

    @Option(names = "--errors", description = "Also read the error queue, which empties it.")
    private boolean errors;

    @Option(names = "--preset", description = "Preset the masks and filters first.")
    private boolean preset;

    @Option(names = "--watch", description = "Then print each event as it happens. That reads the event registers.")
    private boolean watch;

    @Option(names = "--count", paramLabel = "N", description = "Stop watching after so many events.")
    private int count = Integer.MAX_VALUE;

    @Override
    public int execute(Invocation invocation) {
        if (count < 1 || (count != Integer.MAX_VALUE && !watch)) {
            throw new BadInputException("--count goes with --watch, and is 1 or more.");
        }
        try (Connection connection = connect(invocation)) {
            StatusMonitor monitor = connection.as(StatusMonitor.class);
            if (preset) {
                monitor.preset();
            }
            Set<Part> parts = all ? EnumSet.complementOf(EnumSet.of(Part.EVENT)) : EnumSet.of(Part.CONDITION);
            if (events) {
                parts.add(Part.EVENT);
            }
            Snapshot snapshot = monitor.read(parts);
            new StatusReport(snapshot, errors ? connection.takeErrors() : List.of()).print(connection, all, invocation);
            if (watch) {
                watch(monitor, snapshot.known(), invocation);
            }
        }
        return 0;
    }

    private void watch(StatusMonitor monitor, Set<Condition> known, Invocation invocation) {
        Set<Condition> latched = known.stream()
                .filter(condition -> condition.group() != Group.STATUS_BYTE)
                .collect(Collectors.toSet());
        AtomicInteger left = new AtomicInteger(count);
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        CompletableFuture<Boolean> masksRestored = new CompletableFuture<>();
        Runnable stop = () -> {
            done.complete(true);
            masksRestored
                    .completeOnTimeout(false, CLOSING_SECONDS, TimeUnit.SECONDS)
                    .join();
        };
        invocation.out().flush();
        try (Subscription onStop = invocation.onStop(stop);
                Subscription subscription = monitor.subscribe(latched, Edge.BOTH, event -> {
                    if (left.getAndDecrement() > 0) {
                        StatusReport.print(event, invocation);
                    }
                    // Checking also flushes.
                    if (invocation.out().checkError() || left.get() <= 0) {
                        done.complete(true);
                    }
                })) {
            invocation.err().println("ready");
            done.join();
        } finally {
            masksRestored.complete(true);
        }
    }
}
