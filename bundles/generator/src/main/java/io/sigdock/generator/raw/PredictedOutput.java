package io.sigdock.generator.raw;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.output.OutputLimits;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Response;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.generator.safety.ConnectorLevel;
import io.sigdock.generator.state.LevelPath;
import io.sigdock.generator.state.LevelUnit;
import io.sigdock.generator.state.OutputReading;
import io.sigdock.support.MessageText;
import io.sigdock.support.scpi.OutputCommand;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows the commands of a raw message from a reading, and objects to each that could exceed the site's limits. */
final class PredictedOutput {
    private static final String BY_ITSELF = "Send it with RF off, and switch RF on in a later message.";
    private static final Pattern OFFSET = Pattern.compile("([+-]?(?:\\d{1,4}\\.?\\d{0,20}|\\.\\d{1,20}))\\s*(DB)?");

    private final Connection connection;
    private final OutputReading found;
    private final OutputLimits limits;
    private final ConnectorLevel connector;
    // A bare number must be safe in each, because a reset or a rejected command may leave the old unit in force.
    private final Set<LevelUnit> units = EnumSet.noneOf(LevelUnit.class);
    private boolean rf;
    private Power level;
    private Decibels offset;
    private boolean relative;
    private boolean corrected;
    private boolean swept;
    private Optional<String> waveform;
    private Optional<String> levelHiddenBy = Optional.empty();
    private Optional<String> sweepHiddenBy = Optional.empty();
    private @Nullable Power highestSwept;
    private boolean afterReset;
    private boolean raisesOutput;

    PredictedOutput(Connection connection, OutputReading found) {
        this.connection = connection;
        this.found = found;
        limits = connection.gate().limits();
        connector = ConnectorLevel.of(connection, found.replies().commands());
        units.add(found.unit());
        rf = found.state().rf();
        level = found.state().power();
        offset = found.path().offset();
        relative = found.path().relative();
        corrected = found.path().corrected();
        swept = found.path().swept();
        waveform = found.path().waveform();
    }

    /** True if any command so far may have raised the RF output. */
    boolean raisesOutput() {
        return raisesOutput;
    }

    /** Takes the command into account, and returns why it may not be sent, as sentences that begin in lower case. */
    Optional<String> apply(OutputCommand command) {
        String name = MessageText.excerpt(command.unit().toString());
        return switch (command.kind()) {
            case RF_SWITCH -> after(command.isOn(), () -> rf = command.isOn());
            case LEVEL -> setLevel(command, name);
            case ALC_LEVEL -> excess(command, name).or(() -> after(true, () -> levelHiddenBy = Optional.of(name)));
            case SWEEP_LEVELS -> excess(command, name).or(() -> after(swept, () -> addSweepLevels(command)));
            case LEVEL_OFFSET -> after(true, () -> setOffset(command, name));
            case LEVEL_UNIT -> after(LevelUnit.named(command.value()) == LevelUnit.DB, () -> setUnit(command));
            case LEVEL_MODE -> after(true, () -> setMode(command.value()));
            case REFERENCE_STATE -> after(command.isOn(), () -> setReference(command, name));
            case CORRECTION_STATE -> after(true, () -> corrected = command.isOn());
            case CORRECTION_TABLE -> after(corrected, () -> {});
            case WAVEFORM -> after(limits.limitsPeak(), () -> select(command));
            case PLAYER -> after(limits.limitsPeak() && command.isOn(), () -> play(command));
            case HIDDEN_SWEEP_LEVELS -> after(swept, () -> sweepHiddenBy = Optional.of(name));
            case LEVEL_SHIFT -> after(true, () -> levelHiddenBy = Optional.of(name));
            case RESET -> after(false, this::reset);
            case LEVEL_NEUTRAL -> Optional.empty();
            case RECALL -> refuse(name + " can switch RF on", "Use *RST, or 'sigdock set --recall'.");
            case UNCHECKABLE ->
                refuse(
                        "the effect of " + name + " is unclear",
                        "Give each command its whole header, or use the front panel.");
        };
    }

    private Optional<String> refuse(String cause, String remedy) {
        raisesOutput = true;
        return limits.objection().or(() -> ConnectorLevel.unchecked(limits, cause, remedy));
    }

    private Optional<String> after(boolean mayRaise, Runnable change) {
        change.run();
        raisesOutput |= rf && mayRaise;
        return rf && mayRaise ? objection() : Optional.empty();
    }

    /** Why RF may not be on in the present state. */
    Optional<String> objection() {
        return connector.obstacle(limits, path()).or(() -> {
            Optional<String> hiddenBy = levelHiddenBy.or(() -> sweepHiddenBy.filter(name -> swept));
            if (afterReset) {
                return ConnectorLevel.unchecked(limits, "*RST changes the level", "Set a level before RF on.");
            }
            if (hiddenBy.isPresent()) {
                return ConnectorLevel.unchecked(limits, hiddenBy.get() + " changes the level", BY_ITSELF);
            }
            return !limits.limitsLevel()
                    ? Optional.empty()
                    : connector
                            .excess(limits, swept ? Collections.max(List.of(level, highestSwept())) : level, path())
                            .map(excess -> (swept ? "of the fixed level, the list and the step sweep, " : "the level ")
                                    + excess + ". Lower it first.");
        });
    }

    private LevelPath path() {
        return new LevelPath(offset, relative, corrected, swept, waveform);
    }

    private Optional<String> setLevel(OutputCommand command, String name) {
        Optional<Power> asked = highest(command);
        // Lowering the level is always allowed.
        boolean rising = asked.filter(next -> !next.isAbove(level)).isEmpty();
        return excess(command, name)
                .or(() -> after(rising, () -> {
                    level = asked.orElse(level);
                    afterReset = false;
                }));
    }

    /** A level above the limit is refused even while RF is off. */
    private Optional<String> excess(OutputCommand command, String name) {
        if (relative) {
            return connector.obstacle(limits, path());
        }
        Optional<Power> asked = highest(command);
        if (asked.isEmpty()) {
            return ConnectorLevel.unchecked(limits, name + " does not state a level", "Give a number, as in -20 dBm.");
        }
        return connector
                .excess(limits, asked.get(), path())
                .map(excess -> "the level " + excess + ". Lower the level, or raise the limit in site.json.");
    }

    /** Nothing if any parameter is not a level. */
    private Optional<Power> highest(OutputCommand command) {
        if (command.value().matches("(MIN|MAX)(IMUM)?")
                && offset.equals(found.path().offset())) {
            return Optional.of(
                    highestOf(List.of(CommandKey.LEVEL), command.value().substring(0, 3)));
        }
        List<Optional<Power>> levels = command.unit().parameters().stream()
                .flatMap(parameter -> units.stream().map(unit -> unit.parse(parameter.toUpperCase(Locale.ROOT))))
                .toList();
        return levels.stream().anyMatch(Optional::isEmpty)
                ? Optional.empty()
                : levels.stream().flatMap(Optional::stream).max(Comparator.naturalOrder());
    }

    private Power highestOf(List<CommandKey> keys, String... parameters) {
        return ask(keys, parameters).stream()
                .flatMap(answer -> answer.values().stream())
                .map(found.unit()::toPower)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    private List<Answer> ask(List<CommandKey> keys, String... parameters) {
        CommandSet commands = found.replies().commands();
        Response response = connection.run(Batch.asking(
                keys.stream().map(key -> commands.query(key, parameters)).toList()));
        return IntStream.range(0, keys.size())
                .mapToObj(n -> commands.converted(keys.get(n), response.answer(n)))
                .toList();
    }

    /** The highest level of both kinds of sweep, so that a change of the kind needs no check. */
    private Power highestSwept() {
        Power known = highestSwept != null
                ? highestSwept
                : highestOf(List.of(CommandKey.SWEEP_START_LEVEL, CommandKey.SWEEP_STOP_LEVEL, CommandKey.LIST_LEVELS));
        highestSwept = known;
        return known;
    }

    private void addSweepLevels(OutputCommand command) {
        if (highestSwept != null) {
            highest(command).filter(next -> next.isAbove(highestSwept())).ifPresent(next -> highestSwept = next);
        }
    }

    /** A generator keeps either the level that it shows or the level at its connector, so the higher one counts. */
    private void setOffset(OutputCommand command, String name) {
        Matcher number = OFFSET.matcher(command.value());
        if (!number.matches()) {
            sweepHiddenBy = Optional.of(name);
            levelHiddenBy = Optional.of(name);
            return;
        }
        Decibels next = new Decibels(new BigDecimal(number.group(1)));
        level = new Power(level.dbm().add(next.db().subtract(offset.db()).max(BigDecimal.ZERO)));
        offset = next;
    }

    /** A keyword that this generator rejects leaves the mode as it was. */
    private void setMode(String mode) {
        swept = !mode.matches("FIX(ED)?") && (swept || !mode.equals("CW"));
    }

    private void setUnit(OutputCommand command) {
        LevelUnit unit = LevelUnit.named(command.value());
        // Every generator takes dBm, so only then is the old unit surely gone.
        if (unit == LevelUnit.DBM) {
            units.clear();
        }
        units.add(unit);
        relative |= unit == LevelUnit.DB;
    }

    private void setReference(OutputCommand command, String name) {
        if (relative && !command.isOn()) {
            levelHiddenBy = Optional.of(name);
        }
        relative = command.isOn();
    }

    private void select(OutputCommand command) {
        waveform = Optional.of(Scpi.fileName(new Datum(command.value()).string()));
    }

    private void play(OutputCommand command) {
        if (command.isOn() && waveform.isEmpty() && limits.limitsPeak()) {
            waveform = Optional.of(Scpi.fileName(
                    ask(List.of(CommandKey.WAVEFORM)).get(0).first().string()));
        }
    }

    private void reset() {
        rf = false;

        offset = new Decibels(offset.db().min(BigDecimal.ZERO));
        corrected = false;
        swept = false;
        waveform = Optional.empty();
        units.add(LevelUnit.DBM);
        afterReset = true;
    }
}
