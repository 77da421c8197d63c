package io.sigdock.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.Progress;
import io.sigdock.api.SigdockException;
import io.sigdock.api.Subscription;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Response;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Edge;
import io.sigdock.api.status.StatusMonitor;
import io.sigdock.api.sweep.Course;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.api.sweep.Sweeper;
import io.sigdock.api.sweep.Trigger;
import io.sigdock.generator.change.OutputChange;
import io.sigdock.generator.change.SweepProgram;
import io.sigdock.generator.state.SignalKind;
import io.sigdock.support.RfState;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.DeferredInterrupt;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Starts sweeps, and follows them through the status subsystem. */
final class ScpiSweeper implements Sweeper {
    private static final long PROGRESS_MILLIS = 200;
    private static final Duration MARGIN = Duration.ofSeconds(2);

    private final ScpiGenerator generator;

    ScpiSweeper(ScpiGenerator generator) {
        this.generator = generator;
    }

    @Override
    public Connection connection() {
        return generator.connection();
    }

    @Override
    public OutputState start(Sweep sweep) {
        return generator.changing(sweep.settings(), () -> {
            OutputChange change = change(sweep);
            return change.sweep(sweep, change.program(sweep), () -> {});
        });
    }

    @Override
    public void check(Sweep sweep) {
        generator.changing(sweep.settings(), () -> change(sweep).program(sweep));
    }

    private OutputChange change(Sweep sweep) {
        return generator.change(
                sweep.course() instanceof Course.Listed ? SignalKind.LIST_SWEEP : SignalKind.STEP_SWEEP,
                sweep.settings());
    }

    private record Started(OutputState state, Duration expected) {}

    @Override
    public OutputState run(Sweep sweep, Progress progress) {
        if (sweep.continuous()) {
            throw new BadInputException("A continuous sweep has no end to wait for. Leave out one of the two.");
        }
        StatusMonitor status = as(StatusMonitor.class);
        CountDownLatch ended = new CountDownLatch(1);
        List<Subscription> subscriptions = new ArrayList<>();
        try {
            Started started = generator.changing(sweep.settings(), () -> {
                OutputChange change = change(sweep);
                SweepProgram program = change.program(sweep);
                // Subscribes after the sweep is loaded, because loading ends any earlier sweep.
                Runnable subscribe = () -> subscriptions.add(
                        status.subscribe(Condition.SWEEPING, Edge.FALLING, event -> ended.countDown()));
                return new Started(change.sweep(sweep, program, subscribe), program.duration());
            });
            try {
                awaitOrStop(sweep, started.expected().multipliedBy(2).plus(MARGIN), ended, progress);
            } catch (SigdockException e) {
                throw RfState.added(e, rfState());
            }
            return started.state();
        } finally {
            subscriptions.forEach(Subscription::close);
        }
    }

    private String rfState() {
        try (DeferredInterrupt interrupt = new DeferredInterrupt()) {
            interrupt.defer();
            CommandSet commands = generator.dialect().commands();
            Answer rf = connection()
                    .run(Batch.asking(List.of(commands.query(CommandKey.RF))))
                    .answer(0);
            return commands.converted(CommandKey.RF, rf).first().asBoolean() ? RfState.ON : RfState.OFF;
        } catch (SigdockException e) {
            return RfState.UNKNOWN;
        }
    }

    private void awaitOrStop(Sweep sweep, Duration timeout, CountDownLatch ended, Progress progress) {
        try {
            await(sweep, timeout, ended, progress);
        } catch (InterruptedException e) {
            stop();
            Thread.currentThread().interrupt();
            throw new ConnectionException(
                    ConnectionException.Reason.TIMED_OUT, "The wait was interrupted, and the sweep stopped.", e);
        } catch (RuntimeException e) {
            try {
                stop();
            } catch (SigdockException alsoFailed) {
                connection().listener().note("the sweep may still be running");
            }
            throw e;
        }
    }

    private void await(Sweep sweep, Duration timeout, CountDownLatch ended, Progress progress)
            throws InterruptedException {
        boolean timed = sweep.trigger() == Trigger.IMMEDIATE && sweep.pointTrigger() == Trigger.IMMEDIATE;
        Deadline deadline = Deadline.in(timeout);
        int points = sweep.course().points();
        CommandSet commands = generator.dialect().commands();
        boolean reportsPoint = commands.hasQuery(CommandKey.SWEEP_CURRENT_POINT);
        progress.update("Sweeping", 0, points);
        while (!ended.await(PROGRESS_MILLIS, TimeUnit.MILLISECONDS)) {
            if (timed && deadline.hasPassed()) {
                throw new ConnectionException(
                        ConnectionException.Reason.TIMED_OUT,
                        "Timeout: the sweep did not end within " + Durations.format(timeout)
                                + ", which is twice what its points need. It was stopped; 'sigdock status' may tell why.",
                        null);
            }
            // The query also detects a lost connection.
            Optional<Response> point = connection()
                    .probe(List.of(reportsPoint ? commands.query(CommandKey.SWEEP_CURRENT_POINT) : "*STB?"));
            reportsPoint &= point.isPresent();
            if (reportsPoint) {
                long at = commands.converted(
                                CommandKey.SWEEP_CURRENT_POINT,
                                point.orElseThrow().answer(0))
                        .first()
                        .asLong();
                progress.update(
                        "Sweeping", Math.max(0, Math.min(points - 1, sweep.downward() ? points - at : at - 1)), points);
            }
        }
        progress.update("Sweeping", points, points);
    }

    @Override
    public void stop() {
        connection().run(Batch.of(SweepProgram.stopping(generator.dialect().commands())));
    }
}
