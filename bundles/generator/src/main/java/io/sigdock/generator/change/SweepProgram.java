package io.sigdock.generator.change;

import io.sigdock.api.BadInputException;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.api.sweep.Course;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.api.sweep.Trigger;
import io.sigdock.generator.safety.OutputLimitChecker;
import io.sigdock.generator.state.GeneratorSnapshot;
import io.sigdock.generator.state.LevelUnit;
import io.sigdock.generator.state.OutputReading;
import io.sigdock.support.MessageText;
import io.sigdock.support.ReadBack;
import io.sigdock.support.scpi.Keywords;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The commands that load a sweep, each with the check of what it reads back. */
public final class SweepProgram {
    private static final BigDecimal DWELL_TOLERANCE = new BigDecimal("0.0005");
    private static final Duration SWITCHING = Duration.ofMillis(15);

    private final Sweep sweep;
    private final CommandSet spelling;
    private final List<String> commands;
    private final Map<CommandKey, Consumer<Answer>> checks = new LinkedHashMap<>();
    // As read back with the levels, since switching the amplitude reference off changes it.
    private LevelUnit unit = LevelUnit.DBM;

    SweepProgram(Sweep sweep, GeneratorSnapshot found, OutputLimitChecker checker) {
        this.sweep = sweep;
        Course course = sweep.course();
        check(found, checker);
        spelling = found.reading().replies().commands();
        commands = new ArrayList<>(stopping(spelling));
        if (course instanceof Course.Listed list) {
            // A column that is not swept gets one value, so that an old list's length cannot clash.
            frequencies(
                    CommandKey.LIST_FREQUENCIES,
                    list.frequencies().isEmpty() ? List.of(found.state().frequency()) : list.frequencies());
            levels(
                    CommandKey.LIST_LEVELS,
                    list.levels().isEmpty() ? List.of(found.state().power()) : list.levels(),
                    list.levels().isEmpty() ? null : checker);
            dwells(CommandKey.LIST_DWELLS, list.dwells().isEmpty() ? List.of(sweep.dwell()) : list.dwells());
            word(CommandKey.LIST_DWELL_TYPE, "LIST");
        } else {
            for (int end = 0; end < course.frequencies().size(); end++) {
                frequencies(
                        end == 0 ? CommandKey.SWEEP_START_FREQUENCY : CommandKey.SWEEP_STOP_FREQUENCY,
                        course.frequencies().subList(end, end + 1));
            }
            for (int end = 0; end < course.levels().size(); end++) {
                levels(
                        end == 0 ? CommandKey.SWEEP_START_LEVEL : CommandKey.SWEEP_STOP_LEVEL,
                        course.levels().subList(end, end + 1),
                        checker);
            }
            values(
                    CommandKey.SWEEP_POINTS,
                    List.of(course.points()),
                    String::valueOf,
                    (asked, actual) -> require("number of points", asked, actual, actual.asLong() == asked));
            dwells(CommandKey.SWEEP_DWELL, List.of(sweep.dwell()));
        }
        word(CommandKey.SWEEP_TYPE, course instanceof Course.Listed ? "LIST" : "STEP");
        word(CommandKey.SWEEP_ADVANCE, "AUTO");
        word(CommandKey.SWEEP_DIRECTION, sweep.downward() ? "DOWN" : "UP");
        word(CommandKey.SWEEP_TRIGGER, sweep.trigger().mnemonic());
        word(CommandKey.SWEEP_POINT_TRIGGER, sweep.pointTrigger().mnemonic());
        mode(CommandKey.FREQUENCY_MODE, !course.frequencies().isEmpty(), "CW");
        mode(CommandKey.LEVEL_MODE, !course.levels().isEmpty(), "FIX");
    }

    /** The commands that end any sweep. */
    public static List<String> stopping(CommandSet spelling) {
        return List.of(spelling.command(CommandKey.SWEEP_CONTINUOUS, "OFF"), spelling.command(CommandKey.SWEEP_ABORT));
    }

    private String name(CommandKey key) {
        return spelling.command(key);
    }

    private void check(GeneratorSnapshot found, OutputLimitChecker checker) {
        Course course = sweep.course();
        Capabilities capabilities = found.capabilities();
        capabilities.require(Capability.SWEEP);
        Range<Duration> allowed = capabilities.value(Trait.DWELL).orElseThrow();
        if (!Collections.disjoint(List.of(sweep.trigger(), sweep.pointTrigger()), List.of(Trigger.LAN, Trigger.ALARM))
                && capabilities.value(Trait.LAST_FIRMWARE_WITHOUT_LXI).isEmpty()) {
            throw new BadInputException("The " + found.name() + " has no LAN or alarm triggers. They need an MXG.");
        }
        int most = capabilities.value(Trait.LIST_POINTS).orElse(0);
        if (course instanceof Course.Listed && course.points() > most) {
            throw new BadInputException("The list has " + MessageText.count(course.points()) + " points, but the "
                    + found.name() + " takes " + MessageText.count(most) + ". Split it.");
        }
        if ((!course.frequencies().isEmpty() && sweep.settings().frequency().isPresent())
                || (!course.levels().isEmpty() && sweep.settings().power().isPresent())) {
            throw new BadInputException(
                    "A frequency or a level cannot be both swept and fixed. Leave out the fixed one.");
        }
        eachPoint(course.frequencies(), checker::requireAllowed);
        eachPoint(course.levels(), checker::requireAllowed);
        eachPoint(dwells(), dwell -> {
            if (!allowed.contains(dwell)) {
                throw new BadInputException("The dwell " + Durations.format(dwell) + " is outside the range of the "
                        + found.name() + ". Choose one from " + Durations.format(allowed.min()) + " to "
                        + Durations.format(allowed.max()) + ".");
            }
        });
    }

    private <T> void eachPoint(List<T> values, Consumer<T> check) {
        for (int n = 0; n < values.size(); n++) {
            try {
                check.accept(values.get(n));
            } catch (BadInputException e) {
                throw sweep.course() instanceof Course.Listed && values.size() > 1
                        ? new BadInputException("Point " + (n + 1) + " of the list: " + e.getMessage(), e)
                        : e;
            }
        }
    }

    private List<Duration> dwells() {
        return sweep.course() instanceof Course.Listed list && !list.dwells().isEmpty()
                ? list.dwells()
                : List.of(sweep.dwell());
    }

    /** How long one untriggered sweep should take, by the guide's rule. */
    public Duration duration() {
        Duration dwelling = dwells().stream()
                .reduce(Duration.ZERO, Duration::plus)
                .multipliedBy(sweep.course().points() / dwells().size());
        return dwelling.plus(SWITCHING.multipliedBy(sweep.course().points()));
    }

    private void frequencies(CommandKey key, List<Frequency> values) {
        values(key, values, Scpi::of, (asked, actual) -> ReadBack.require("sweep's frequency", asked, actual));
    }

    /** Without a checker, the level is never output. */
    private void levels(CommandKey key, List<Power> values, @Nullable OutputLimitChecker checker) {
        values(
                key,
                values,
                Scpi::of,
                (asked, actual) -> Optional.ofNullable(checker)
                        .ifPresent(known -> known.requireReadBack(asked, unit.toPower(actual))));
    }

    private void dwells(CommandKey key, List<Duration> values) {
        values(
                key,
                values,
                dwell -> Durations.seconds(dwell).toPlainString(),
                (asked, actual) -> require(
                        "dwell",
                        Durations.format(asked),
                        actual,
                        actual.decimal()
                                        .subtract(Durations.seconds(asked))
                                        .abs()
                                        .compareTo(DWELL_TOLERANCE)
                                <= 0));
    }

    private void word(CommandKey key, String word) {
        values(
                key,
                List.of(word),
                asked -> asked,
                (asked, actual) -> require(name(key), asked, actual, Keywords.isAnyOf(actual, asked)));
    }

    private void mode(CommandKey key, boolean swept, String fixed) {
        values(
                key,
                List.of(swept ? "LIST" : fixed),
                asked -> asked,
                (asked, actual) -> require(name(key), asked, actual, OutputReading.isSweep(actual) == swept));
    }

    private <T> void values(CommandKey key, List<T> values, Function<T, String> format, BiConsumer<T, Datum> check) {
        commands.add(spelling.command(key, values.stream().map(format).toArray(String[]::new)));
        checks.put(key, answer -> {
            require(
                    "length of " + name(key),
                    values.size(),
                    answer.values().size(),
                    values.size() == answer.values().size());
            IntStream.range(0, values.size())
                    .forEach(n -> check.accept(values.get(n), answer.values().get(n)));
        });
    }

    private static void require(String what, Object asked, Object actual, boolean same) {
        if (!same) {
            throw ReadBack.differs(what, asked, actual);
        }
    }

    List<String> commands() {
        return commands;
    }

    List<String> queries() {
        return checks.keySet().stream().map(spelling::query).toList();
    }

    void verify(OutputReading reading) {
        unit = reading.unit();
        checks.forEach((key, check) -> check.accept(reading.replies().to(key).orElseThrow()));
    }
}
