package io.sigdock.lxi.scpi;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.Progress;
import io.sigdock.api.SigdockException;
import io.sigdock.api.generator.RfOutput;
import io.sigdock.api.lxi.Endpoint;
import io.sigdock.api.lxi.Event;
import io.sigdock.api.lxi.Events;
import io.sigdock.api.lxi.LxiInstrument;
import io.sigdock.api.lxi.PtpTime;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.api.sweep.Course;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.api.sweep.Sweeper;
import io.sigdock.api.sweep.Trigger;
import io.sigdock.support.MessageText;
import io.sigdock.support.ReadBack;
import io.sigdock.support.RfState;
import io.sigdock.support.link.Threads;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The guide's handshake: LAN0 says that the generator has settled, and LAN1 that the analyzer has measured. */
final class SyncSweep {
    private static final String SETTLED = "LAN0";
    private static final String MEASURED = "LAN1";
    private static final String FINISHED = "OperationComplete";
    private static final int MAX_POINTS = 1601;
    // The clocks are read one after the other, and perhaps in whole seconds.
    private static final int LARGEST_SKEW_SECONDS = 3;

    private final ScpiLxiInstrument generator;
    private final ScpiLxiInstrument analyzer;
    private final Sweep sweep;
    private final LxiInstrument.Handshake handshake;
    private final List<Frequency> frequencies;
    private final BlockingQueue<Event> heard = new ArrayBlockingQueue<>(4 * MAX_POINTS);
    private final List<PtpTime> settled = new ArrayList<>();
    private final List<PtpTime> measured = new ArrayList<>();

    SyncSweep(ScpiLxiInstrument generator, ScpiLxiInstrument analyzer, Sweep sweep, LxiInstrument.Handshake handshake) {
        this.generator = generator;
        this.analyzer = analyzer;
        this.sweep = sweep.withTrigger(Trigger.LAN).withPointTrigger(Trigger.LAN);
        this.handshake = handshake;
        Course course = sweep.course();
        if (course.frequencies().isEmpty() || course.points() > MAX_POINTS || sweep.continuous()) {
            throw new BadInputException(
                    "A synchronised sweep runs once, through " + MAX_POINTS + " frequencies at most.");
        }
        frequencies = IntStream.range(0, course.points())
                .map(n -> sweep.downward() ? course.points() - 1 - n : n)
                .mapToObj(n -> frequency(course, n))
                .toList();
    }

    private static Frequency frequency(Course course, int point) {
        List<Frequency> given = course.frequencies();
        if (course instanceof Course.Listed) {
            return given.get(Math.min(point, given.size() - 1));
        }
        return new Frequency(given.get(0)
                .hertz()
                .add(given.get(1)
                        .hertz()
                        .subtract(given.get(0).hertz())
                        .multiply(BigDecimal.valueOf(point))
                        .divide(BigDecimal.valueOf(course.points() - 1L), 3, RoundingMode.HALF_EVEN)));
    }

    List<LxiInstrument.Step> run(Progress progress) {
        Sweeper sweeper = generator.connection().as(Sweeper.class);
        sweeper.check(sweep);
        requireOneMaster();
        Events events = generator.events();
        AtomicBoolean started = new AtomicBoolean();
        try (Events.Receiver receiver = events.subscribe(
                        handshake.controller(),
                        OptionalInt.of(handshake.domain()),
                        each -> take(each.event(), started.get()),
                        generator.connection().listener());
                Events.Publisher starter = handshake.generator().isMulticast()
                        ? events.udp(handshake.generator())
                        : events.tcp(
                                handshake.generator(), generator.connection().timeout())) {
            try {
                arm(sweeper, receiver.endpoint());
                started.set(true);
                starter.send(Event.named(MEASURED).inDomain(handshake.domain()));
                follow(progress);
                List<LxiInstrument.Step> steps = results();
                standDown(sweeper);
                return steps;
            } catch (RuntimeException e) {
                throw RfState.added(e, giveUp(sweeper));
            }
        }
    }

    private void requireOneMaster() {
        LxiInstrument.ClockState ours = generator.clock();
        LxiInstrument.ClockState theirs = analyzer.clock();
        long skew = Math.abs(ours.time().seconds() - theirs.time().seconds());
        Optional<String> reason = ours.domain() != theirs.domain()
                ? Optional.of("they are in the PTP domains " + ours.domain() + " and " + theirs.domain())
                : ours.master() && theirs.master()
                        ? Optional.of("each is a master")
                        : skew > LARGEST_SKEW_SECONDS
                                ? Optional.of("their clocks are " + skew + " s apart")
                                : generator
                                        .grandmaster()
                                        .flatMap(one -> analyzer.grandmaster()
                                                .filter(other -> !other.equalsIgnoreCase(one))
                                                .map(other -> "they follow " + MessageText.excerpt(one) + " and "
                                                        + MessageText.excerpt(other)));
        if (reason.isPresent()) {
            throw new BadInputException("The generator and the analyzer share no master: " + reason.get()
                    + ". 'sigdock ptp' shows the clocks, and 'sigdock lxi setup' sets the domain.");
        }
    }

    private void arm(Sweeper sweeper, Endpoint controller) {
        for (ScpiLxiInstrument side : List.of(generator, analyzer)) {
            side.silence();
            side.setEventDomain(handshake.domain());
        }
        analyzer.tell(
                "analyzer-list",
                Map.of("frequencies", frequencies.stream().map(Scpi::of).collect(Collectors.joining(","))));
        generator.triggerOn(MEASURED, true);
        sweeper.start(sweep);
        analyzer.tell("analyzer-start", Map.of());
        // Both instruments are waiting by now. If that edge had been sent, it would have triggered the other.
        generator.send(SETTLED, LxiInstrument.Source.WAITING_FOR_TRIGGER, List.of(handshake.analyzer(), controller));
        analyzer.send(MEASURED, LxiInstrument.Source.WAITING_FOR_TRIGGER, List.of(handshake.generator(), controller));
        analyzer.send(FINISHED, LxiInstrument.Source.OPERATION_COMPLETE, List.of(controller));
        primeAnalyzer();
        analyzer.triggerOn(SETTLED, true);
    }

    /** A receiver that last saw LAN0 low would take the generator's first falling edge for a missed rising one. */
    private void primeAnalyzer() {
        try (Events.Publisher primer = handshake.analyzer().isMulticast()
                ? generator.events().udp(handshake.analyzer())
                : generator
                        .events()
                        .tcp(handshake.analyzer(), analyzer.connection().timeout())) {
            primer.send(Event.named(SETTLED).inDomain(handshake.domain()));
            // Nothing acknowledges an event, and it must be there before the trigger is enabled.
            Threads.sleep(Duration.ofMillis(200));
        } catch (IOException e) {
            throw new ConnectionException(ConnectionException.Reason.TIMED_OUT, "The sweep was interrupted.", e);
        }
    }

    /** Our own two events are stateless, and the instruments' are not. */
    private void take(Event event, boolean started) {
        if (started
                && event.edge().equals("rising")
                && (event.is(SETTLED) || event.is(MEASURED) || event.is(FINISHED))
                && !heard.offer(event)) {
            generator.connection().listener().note("another instrument floods the network with " + event.name());
        }
    }

    private void follow(Progress progress) {
        Duration dwell =
                sweep.course() instanceof Course.Listed list && !list.dwells().isEmpty()
                        ? Collections.max(list.dwells())
                        : sweep.dwell();
        long patience = handshake.patience().plus(dwell).toNanos();
        try {
            for (boolean finished = false; !finished || settled.size() < frequencies.size(); ) {
                // Once the analyzer has finished, the generator's last event is only late.
                Event event =
                        heard.poll(finished ? TimeUnit.MILLISECONDS.toNanos(200) : patience, TimeUnit.NANOSECONDS);
                if (event == null && finished) {
                    return;
                }
                if (event == null || Math.max(settled.size(), measured.size()) > frequencies.size()) {
                    throw stall(event == null);
                }
                finished |= event.is(FINISHED);
                (event.is(SETTLED) ? settled : measured).add(event.time());
                progress.update("Sweeping", Math.min(measured.size(), frequencies.size()), frequencies.size());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ConnectionException(ConnectionException.Reason.TIMED_OUT, "The sweep was interrupted.", e);
        }
    }

    private ConnectionException stall(boolean silence) {
        if (!silence) {
            return new ConnectionException(
                    ConnectionException.Reason.GARBLED,
                    "More events came than the sweep has points. Give the two instruments an event domain of their own, with --domain.",
                    null);
        }
        boolean analyzersTurn = settled.size() > measured.size();
        int point = Math.min(frequencies.size(), measured.size() + 1);
        String position = generator
                .connection()
                .probe(List.of(":SWE:CPO?"))
                .map(answer -> " The generator says that it is at point "
                        + answer.first().asLong() + ".")
                .orElse("");
        return new ConnectionException(
                ConnectionException.Reason.TIMED_OUT,
                "The sweep stalled at point " + point + " of " + frequencies.size() + ", " + frequencies.get(point - 1)
                        + ": "
                        + (analyzersTurn
                                ? "the analyzer is silent after the generator's " + SETTLED
                                : "the generator is silent, with no " + SETTLED + " for it")
                        + "." + position
                        + " A packet may have been lost: run it again, or check that the switch passes multicast.",
                null);
    }

    private List<LxiInstrument.Step> results() {
        List<Datum> levels = analyzer.ask("analyzer-results?").answer(0).values();
        int points = frequencies.size();
        if (levels.size() != points) {
            throw ReadBack.differs("number of the analyzer's results", points, levels.size());
        }
        // If one event is missing, the times cannot be matched to the points.
        BiFunction<List<PtpTime>, Integer, Optional<PtpTime>> time =
                (times, n) -> times.size() == points ? Optional.of(times.get(n)) : Optional.empty();
        return IntStream.range(0, points)
                .mapToObj(n -> new LxiInstrument.Step(
                        frequencies.get(n),
                        time.apply(settled, n),
                        time.apply(measured, n),
                        new Power(levels.get(n).decimal())))
                .toList();
    }

    private void standDown(Sweeper sweeper) {
        generator.silence();
        sweeper.stop();
        analyzer.silence();
        analyzer.tell("analyzer-stop", Map.of());
    }

    /** Returns the state of RF. */
    private String giveUp(Sweeper sweeper) {
        String state = RfState.UNKNOWN;
        try {
            generator.connection().as(RfOutput.class).switchOff();
            state = RfState.OFF;
            standDown(sweeper);
        } catch (SigdockException alsoFailed) {
            generator.connection().listener().note("the sweep may still be armed: " + alsoFailed.getMessage());
        }
        return state;
    }
}
