package io.sigdock.lxi.ptp;

import io.sigdock.api.lxi.Ptp;
import io.sigdock.api.lxi.Timebase;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The messages received in one PTP domain. The caller synchronises. */
final class PtpDomainState {
    private static final int MAX_CLOCKS = 1024;
    private static final int SAMPLES = 8;
    private static final Duration CLOCK_MEMORY = Duration.ofSeconds(4);
    private static final Duration SAMPLE_MEMORY = Duration.ofSeconds(10);
    private static final Duration BETWEEN_REQUESTS = Duration.ofMillis(200);
    private static final List<String> STATES = List.of(
            "UNKNOWN",
            "INITIALIZING",
            "FAULTY",
            "DISABLED",
            "LISTENING",
            "PRE_MASTER",
            "MASTER",
            "PASSIVE",
            "UNCALIBRATED",
            "SLAVE");

    private record Master(
            String port,
            String host,
            String grandmaster,
            String rank,
            Duration leap,
            Instant first,
            Instant last,
            Duration period) {}

    private record Report(Ptp.Clock clock, Instant heard) {}

    private record Sample(String master, Duration offset, Duration delay, Instant taken) {}

    private final int number;
    private final long ownClock;
    private final Map<String, Master> masters = new HashMap<>();
    private final Map<String, Report> reports = new TreeMap<>();
    private final Deque<Sample> samples = new ArrayDeque<>();
    private int syncNumber = -1;
    private Instant syncArrival = Instant.EPOCH;
    private Duration forward = Duration.ZERO;
    private int requestNumber;
    private Instant requestSent = Instant.EPOCH;
    private boolean requestOpen;

    /** Sends a Delay_Req, and returns when it left. */
    interface DelayRequester {
        Instant ask(ByteBuffer request);
    }

    PtpDomainState(int number, long ownClock) {
        this.number = number;
        this.ownClock = ownClock;
    }

    void take(PtpMessage message, String host, Instant now, DelayRequester delayRequester) {
        if (message.type() == PtpMessage.ANNOUNCE) {
            Instant first = Optional.ofNullable(masters.get(message.sender()))
                    .map(Master::first)
                    .orElse(now);
            remember(
                    masters,
                    message.sender(),
                    new Master(
                            message.sender(),
                            host,
                            message.clock(53),
                            message.rank(),
                            message.leap(),
                            first,
                            now,
                            message.period()));
        } else if (message.type() == PtpMessage.MANAGEMENT) {
            report(message, host, now);
        } else if (best().filter(master -> master.port().equals(message.sender()))
                .isPresent()) {
            time(message, now, delayRequester);
        }
    }

    private static <T> void remember(Map<String, T> known, String port, T value) {
        if (known.size() < MAX_CLOCKS || known.containsKey(port)) {
            known.put(port, value);
        }
    }

    private void time(PtpMessage message, Instant now, DelayRequester delayRequester) {
        if (message.type() == PtpMessage.SYNC) {
            syncNumber = message.sequence();
            syncArrival = now.minus(message.correction());
            if (!message.isTwoStep()) {
                request(Duration.between(message.timestamp(), syncArrival), now, delayRequester);
            }
        } else if (message.type() == PtpMessage.FOLLOW_UP && message.sequence() == syncNumber) {
            request(
                    Duration.between(message.timestamp(), syncArrival).minus(message.correction()),
                    now,
                    delayRequester);
        } else if (message.type() == PtpMessage.DELAY_RESPONSE
                && requestOpen
                && message.bytes().getLong(44) == ownClock
                && message.sequence() == requestNumber) {
            requestOpen = false;
            Duration back = Duration.between(requestSent, message.timestamp()).minus(message.correction());
            samples.addLast(new Sample(
                    message.sender(),
                    forward.minus(back).dividedBy(2),
                    forward.plus(back).dividedBy(2).abs(),
                    now));
            if (samples.size() > SAMPLES) {
                samples.removeFirst();
            }
        }
    }

    /** Sent at once, so that the clocks cannot drift between the two directions. */
    private void request(Duration sinceSync, Instant now, DelayRequester delayRequester) {
        if (Duration.between(requestSent, now).abs().compareTo(BETWEEN_REQUESTS) > 0) {
            forward = sinceSync;
            requestNumber = (requestNumber + 1) & 0xFFFF;
            requestOpen = true;
            requestSent = delayRequester.ask(PtpMessage.delayRequest(number, ownClock, requestNumber));
        }
    }

    private void report(PtpMessage message, String host, Instant now) {
        if (PtpMessage.DATA_SET_BYTES.containsKey(message.answer())) {
            Ptp.Clock old = Optional.ofNullable(reports.get(message.sender()))
                    .map(Report::clock)
                    .orElse(new Ptp.Clock(message.sender(), host, STATES.get(0), Optional.empty(), Optional.empty()));
            int state = message.answer() == PtpMessage.PORT_DATA_SET
                    ? message.bytes().get(PtpMessage.DATA + 10) & 0xFF
                    : STATES.indexOf(old.state());
            remember(
                    reports,
                    message.sender(),
                    new Report(
                            new Ptp.Clock(
                                    old.identity(),
                                    host,
                                    STATES.get(state < STATES.size() ? state : 0),
                                    message.answer() == PtpMessage.CURRENT_DATA_SET
                                            ? Optional.of(message.interval(PtpMessage.DATA + 2))
                                            : old.offset(),
                                    message.answer() == PtpMessage.PARENT_DATA_SET
                                            ? Optional.of(message.clock(PtpMessage.DATA + 24))
                                            : old.grandmaster()),
                            now));
        }
    }

    /** Returns true if nothing is left. */
    boolean forget(Instant now) {
        masters.values()
                .removeIf(master ->
                        master.last().plus(master.period().multipliedBy(3)).isBefore(now));
        reports.values().removeIf(report -> report.heard().plus(CLOCK_MEMORY).isBefore(now));
        samples.removeIf(sample -> sample.taken().plus(SAMPLE_MEMORY).isBefore(now));
        return masters.isEmpty() && reports.isEmpty();
    }

    private Optional<Master> best() {
        return masters.values().stream().min(Comparator.comparing(Master::rank).thenComparing(Master::port));
    }

    /** Masters that keep announcing at the same time. During a change of master, two overlap only briefly. */
    Set<String> rivals() {
        Instant contested = masters.values().stream()
                .map(master -> master.first().plus(master.period()))
                .max(Comparator.naturalOrder())
                .orElse(Instant.MAX);
        return masters.values().stream()
                .filter(master -> master.last().isAfter(contested))
                .map(Master::grandmaster)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    Ptp.Domain describe() {
        Map<String, Ptp.Clock> clocks = new TreeMap<>();
        masters.values()
                .forEach(master -> clocks.put(
                        master.port(),
                        new Ptp.Clock(
                                master.port(),
                                master.host(),
                                "MASTER",
                                Optional.empty(),
                                Optional.of(master.grandmaster()))));
        reports.forEach((port, report) -> clocks.put(port, report.clock()));
        // The quickest exchange has the least queueing delay. The offset's error is at most its delay, however
        // asymmetric the path.
        Optional<Timebase> timebase = best().flatMap(master -> samples.stream()
                .filter(sample -> sample.master().equals(master.port()))
                .min(Comparator.comparing(Sample::delay))
                .map(sample ->
                        new Timebase(master.leap(), sample.offset().plus(master.leap()), Optional.of(sample.delay()))));
        return new Ptp.Domain(number, best().map(Master::grandmaster), List.copyOf(clocks.values()), timebase);
    }
}
