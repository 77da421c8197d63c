package io.sigdock.files;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Power.dbm;
import static io.sigdock.files.TestWaveforms.TONE;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.SigdockException;
import io.sigdock.api.data.FrequencyResponse;
import io.sigdock.api.data.UserData;
import io.sigdock.api.files.FileStore;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.StateRegister;
import io.sigdock.api.quantity.Angle;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.sweep.Course;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.api.sweep.Sweeper;
import io.sigdock.api.sweep.Trigger;
import io.sigdock.fixture.safety.Caller;
import io.sigdock.fixture.safety.Emission;
import io.sigdock.fixture.safety.SafetyBench;
import io.sigdock.fixture.safety.WatchedLink;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Runs seeded schedules on a {@link SafetyBench}. A schedule starts callers in two docks, and at random steps of the links
 * it switches off, interrupts, edits the site, turns the level up at the front panel, times out or loses the link. The
 * seed fixes the events and their steps; the threads' own timing varies.
 */
final class SafetyCampaign implements AutoCloseable {
    static final FrequencyResponse CABLE = new FrequencyResponse(List.of(
            new FrequencyResponse.Point(ghz(1), Decibels.of(-2), Angle.parse("0")),
            new FrequencyResponse.Point(ghz(2), Decibels.of(-5), Angle.parse("0"))));

    private static final double USUAL_LIMIT = 0;
    private static final double LOWERED_LIMIT = -30;
    private static final List<Integer> LEVELS = List.of(-60, -50, -40, -25, -12, -5, 0, 3);
    private static final StateRegister SAVED_ON = new StateRegister(1, 0);

    private record Event(int step, String name, WatchedLink.Hook action) {}

    private final SafetyBench bench;
    private final Queue<Event> events = new ConcurrentLinkedQueue<>();
    private final AtomicInteger steps = new AtomicInteger();
    private final List<Caller> callers = new CopyOnWriteArrayList<>();
    private final Map<String, Long> counts = new ConcurrentSkipListMap<>();
    private volatile AirMonitor monitor = new AirMonitor(new Emission(false, 0, ""), USUAL_LIMIT);
    private List<SignalGenerator> connections = List.of();

    SafetyCampaign(Path folder, UnaryOperator<Connection> wrapping) {
        bench = new SafetyBench(folder, wrapping);
        bench.frontPanel(":POW -60;:OUTP ON;*SAV 1;*RST");
    }

    /** How often each event fired, and how each caller ended. */
    Map<String, Long> counts() {
        return counts;
    }

    /** Returns the violations of the safety rules. */
    List<String> run(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        prepare(random);
        List<Event> planned = plan(random);
        events.addAll(planned);
        bench.hook(this::atStep);
        while (!events.isEmpty() || !callers.stream().allMatch(Caller::isDone)) {
            // With no caller left to take a step, the next event comes at once.
            SafetyBench.await(() -> callers.stream().allMatch(Caller::isDone));
            Optional.ofNullable(events.poll()).ifPresent(event -> catchThrowable(() -> fire(event, null)));
        }
        bench.hook(step -> {});
        List<String> findings = new ArrayList<>(monitor.findings());
        for (Caller caller : callers) {
            Throwable failure = caller.failure();
            counts.merge(failure == null ? "done" : failure.getClass().getSimpleName(), 1L, Long::sum);
            if (failure != null && !(failure instanceof SigdockException)) {
                findings.add("a caller crashed with " + failure);
            }
        }
        counts.merge("RF went on", monitor.timesOn(), Long::sum);
        connections.forEach(SignalGenerator::close);
        String schedule =
                planned.stream().map(event -> event.step() + " " + event.name()).collect(Collectors.joining(", "));
        return findings.stream()
                .map(finding -> "seed " + seed + ": " + finding + " [" + schedule + "]")
                .toList();
    }

    private void prepare(Random random) {
        bench.device.watchOutput(now -> {});
        bench.sent.clear();
        bench.notes.clear();
        callers.clear();
        steps.set(0);
        limitTo(USUAL_LIMIT);
        bench.frontPanel("*RST;*CLS;:POW " + pick(random, List.of("-70", "-70;:OUTP ON", "-35;:OUTP ON", "15"))
                + pick(random, List.of("", "", ";:POW:OFFS -10", ";:UNIT:POW DBUV", ";:PULM:STAT ON;:POW:ALC OFF")));
        bench.device.watchOutput(now -> monitor = new AirMonitor(now, USUAL_LIMIT));
        bench.device.watchOutput(monitor::see);
        connections = List.of(
                bench.open(), bench.open(bench.first, SafetyBench.GPIB), bench.open(bench.second, SafetyBench.GPIB));
    }

    private void limitTo(double dbm) {
        bench.entry(
                "'maxPower': " + dbm + ", 'rawScpi': 'checked', 'serialNumber': '" + SafetyBench.SERIAL_NUMBER + "'");
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private List<Event> plan(Random random) {
        List<Event> plan = new ArrayList<>(List.of(change(0, random)));
        int span = pick(random, List.of(12, 30, 60));
        IntStream.range(0, random.nextInt(4)).forEach(n -> plan.add(change(random.nextInt(span), random)));
        IntStream.range(0, 1 + random.nextInt(4)).forEach(n -> plan.add(disturbance(1 + random.nextInt(span), random)));
        plan.sort(Comparator.comparingInt(Event::step));
        return plan;
    }

    /** Every way of raising the output belongs in this list. */
    private Event change(int step, Random random) {
        int level = pick(random, LEVELS);
        Settings on = SafetyBench.on(level);
        String name = "w" + random.nextInt(3);
        Sweep levels = Sweep.over(new Course.Steps(List.of(), List.of(dbm(-80), dbm(level)), 2))
                .withTrigger(Trigger.BUS);
        Map.Entry<String, Consumer<SignalGenerator>> change = pick(
                random,
                List.of(
                        Map.entry("set on", generator -> generator.apply(on)),
                        Map.entry("on", generator -> generator.setOutput(true)),
                        Map.entry("level", generator -> generator.setPower(dbm(level))),
                        Map.entry("alc", generator -> generator.set(Setting.ALC, false)),
                        Map.entry("play on", generator -> SafetyBench.play(generator, TONE, name, on)),
                        Map.entry("play", generator -> SafetyBench.play(generator, TONE, name, Settings.NONE)),
                        Map.entry(
                                "sweep",
                                generator -> generator
                                        .as(Sweeper.class)
                                        .start(levels.withSettings(Settings.NONE.withRf(true)))),
                        Map.entry("clean", generator -> generator.apply(Settings.NONE.withClean(true))),
                        Map.entry("clean on", generator -> generator.apply(on.withClean(true))),
                        Map.entry(
                                "clean play", generator -> SafetyBench.play(generator, TONE, name, on.withClean(true))),
                        Map.entry(
                                "power search",
                                generator -> SafetyBench.play(generator, TONE, name, on.with(Setting.ALC, false))),
                        Map.entry(
                                "check",
                                generator -> generator.as(FileStore.class).checkWriting()),
                        Map.entry("recall", generator -> generator.recall(SAVED_ON, on.withForce(true))),
                        Map.entry("preset", generator -> generator.preset(on)),
                        Map.entry(
                                "flatness",
                                generator ->
                                        generator.as(UserData.class).useFlatness("cable", CABLE, on.withForce(true))),
                        Map.entry(
                                "raw without error checks",
                                generator -> generator
                                        .connection()
                                        .withoutErrorChecks()
                                        .write(":OUTP ON")),
                        Map.entry(
                                "raw", generator -> generator.connection().write(":POW " + level + " DBM;:OUTP ON"))));
        int connection = pick(random, List.of(0, 0, 1, 2));
        String label = change.getKey() + " " + level + " on link " + connection;
        return new Event(step, label, unused -> {
            AirMonitor.Change watched = monitor.newChange(label);
            Caller caller = Caller.start(
                    () -> monitor.run(watched, () -> change.getValue().accept(connections.get(connection))));
            callers.add(caller);
            caller.untilBlocked();
            monitor.hasAsked(watched, caller.thread());
        });
    }

    private Event disturbance(int step, Random random) {
        int connection = random.nextInt(3);
        int which = random.nextInt(100);
        Map.Entry<String, WatchedLink.Hook> off = Map.entry("off", unused -> switchOff(connection));
        Map.Entry<String, WatchedLink.Hook> chosen = pick(
                random,
                List.of(
                        off,
                        off,
                        off,
                        Map.entry("interrupt", unused -> monitor.interrupt(which)),
                        Map.entry(
                                "lower the limit",
                                unused -> monitor.editSite(LOWERED_LIMIT, () -> limitTo(LOWERED_LIMIT))),
                        Map.entry(
                                "break the site",
                                unused -> monitor.editSite(Double.NEGATIVE_INFINITY, () -> bench.site("{"))),
                        Map.entry(
                                "remove the site",
                                unused -> monitor.editSite(
                                        USUAL_LIMIT,
                                        () -> bench.siteFile.toFile().delete())),
                        Map.entry("front panel", unused -> monitor.atFrontPanel(() -> bench.frontPanel(":POW 10 DBM"))),
                        Map.entry("timeout", unused -> {
                            throw new InterruptedIOException("timed out");
                        }),
                        Map.entry("lost link", unused -> {
                            throw new IOException("the link broke");
                        })));
        return new Event(step, chosen.getKey(), chosen.getValue());
    }

    private void switchOff(int connection) {
        List<AirMonitor.Change> earlier = monitor.asked();
        Caller caller = Caller.start(() -> {
            connections.get(connection).setOutput(false);
            monitor.offReturned(earlier);
        });
        callers.add(caller);
        caller.untilBlocked();
        monitor.cancel(earlier);
    }

    private void atStep(WatchedLink.Step step) throws IOException {
        int now = steps.incrementAndGet();
        Event next = events.peek();
        if (next != null && next.step() <= now && events.remove(next)) {
            fire(next, step);
        }
        monitor.afterStep(step);
    }

    private void fire(Event event, WatchedLink.Step step) throws IOException {
        if (step != null && !event.name().contains(" on link ")) {
            counts.merge(event.name(), 1L, Long::sum);
        }
        event.action().at(step);
    }

    @Override
    public void close() {
        bench.close();
    }
}
