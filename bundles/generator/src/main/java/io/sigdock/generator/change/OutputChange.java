package io.sigdock.generator.change;

import io.sigdock.api.CancelledException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.generator.ChangeReport;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.output.OutputGate;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.generator.safety.ConnectorLevel;
import io.sigdock.generator.safety.OutputLimitChecker;
import io.sigdock.generator.safety.RfOff;
import io.sigdock.generator.state.GeneratorSnapshot;
import io.sigdock.generator.state.GeneratorStateReader;
import io.sigdock.generator.state.LeftoverFindings;
import io.sigdock.generator.state.LeftoverKind;
import io.sigdock.generator.state.LeftoverTable;
import io.sigdock.generator.state.OutputFaults;
import io.sigdock.generator.state.OutputReading;
import io.sigdock.generator.state.SignalKind;
import io.sigdock.support.ReadBack;
import io.sigdock.support.RfState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One change of the output, from the checks before it to the read-back after it. This class has the order that keeps RF
 * safe.
 */
public final class OutputChange implements SignalGenerator.Change {
    private final Connection connection;
    private final CommandSet commands;
    private final GeneratorStateReader stateReader;
    private final RfOff rfOff;
    private final ChangeNotifier notes;
    private final GeneratorSnapshot found;
    private final Settings settings;
    private final LeftoverFindings leftovers;
    private final PowerSearch powerSearch;
    private final OutputLimitChecker checker;
    private final SecondarySettings secondary;
    private final OutputGate.Permit permit;

    public OutputChange(
            GeneratorStateReader stateReader,
            ChangeNotifier notes,
            GeneratorSnapshot snapshot,
            LeftoverTable table,
            SignalKind kind,
            Settings settings,
            ConnectorLevel connector) {
        this.stateReader = stateReader;
        this.notes = notes;
        this.settings = settings;
        connection = stateReader.connection();
        commands = stateReader.commands();
        rfOff = new RfOff(connection, commands);
        leftovers = new LeftoverFindings(table, snapshot.reading().replies(), kind, settings);
        // Before the checks, since a leftover may be why they refuse.
        notes.leftovers(leftovers.staying());
        found = snapshot.afterCleaning(leftovers, settings.power());
        powerSearch =
                PowerSearch.of(connection, kind, settings, snapshot.reading().replies());
        checker = new OutputLimitChecker(found, connector);
        secondary = new SecondarySettings(settings, found.capabilities(), commands, connection.address());
        permit = connection.gate().permit();
        settings.frequency().ifPresent(checker::requireAllowed);
        settings.power().ifPresent(checker::requireAllowed);
    }

    @Override
    public Optional<Answer> answer(String query) {
        return found.reading().replies().to(query);
    }

    /** Runs the checks of {@link #apply} now, and changes nothing. */
    public OutputChange checked() {
        if (switchesOn()) {
            requireSafeToSwitchOn(true);
        } else if (endsOn() && isRising()) {
            checker.requireSafeToRaise();
        }
        return this;
    }

    private boolean endsOn() {
        return settings.rf().orElse(found.state().rf());
    }

    /** Whether {@link #apply} switches RF on. RF that someone else switches off meanwhile stays off. */
    private boolean switchesOn() {
        return settings.rf().orElse(shiftsLevel() && found.state().rf());
    }

    /** Cleaning can raise the output too: it may end a pulse modulation or a level sweep, or switch the ALC on. */
    private boolean shiftsLevel() {
        return secondary.shiftsLevel() || leftovers.clearsAny();
    }

    private boolean isRising() {
        return settings.power()
                .filter(power ->
                        found.sweepsLevel() || power.isAbove(found.state().power()))
                .isPresent();
    }

    @Override
    public OutputState apply() {
        return connection.gate().change(switchesOn(), () -> {
            if (switchesOn()) {
                permit.check();
            }
            boolean off = !settings.rf().orElse(true) || shiftsLevel();
            OutputReading tuned = offIfFoundOn(() -> tune(off, leftovers.commands(), Optional.empty()));
            if (tuned.state().rf() && (switchesOn() || isRising())) {
                rfOff.ifItFails(() -> requireSafeOnAir(tuned, Optional.empty()));
            }

            return finish(switchesOn() && !tuned.state().rf() ? switchOn(tuned, List.of(), Optional.empty()) : tuned);
        });
    }

    @Override
    public OutputState applyAfter(List<String> first, Runnable work) {
        return connection.gate().change(endsOn(), () -> {
            if (endsOn()) {
                requireSafeToSwitchOn(true);
            }
            // Cleaned before the work, since ending another baseband format would stop the I/Q modulator.
            List<String> sent = Stream.of(List.of(rfOff.command()), first, leftovers.commands())
                    .flatMap(List::stream)
                    .toList();
            offIfFoundOn(() -> requireRf(false, stateReader.readAfter(sent)));

            OutputReading tuned = tuneAfter(work);
            if (tuned.state().rf()) {
                // Another controller, which does not pass the gate, has switched RF on during the work.
                rfOff.ifItFails(() -> requireRf(false, tuned));
            }
            return finish(endsOn() ? switchOn(tuned, List.of(), Optional.empty()) : tuned);
        });
    }

    private OutputReading offIfFoundOn(Supplier<OutputReading> step) {
        return found.state().rf() ? rfOff.ifItFails(step) : step.get();
    }

    private OutputReading tuneAfter(Runnable work) {
        try {
            work.run();
            if (endsOn()) {
                permit.check();
            }
            OutputReading tuned = tune(false, leftovers.commandsAfterSelecting(), Optional.empty());
            notes.leftovers(leftovers.staying());
            return tuned;
        } catch (CancelledException e) {
            throw RfState.added(e, RfState.OFF);
        } catch (RuntimeException e) {
            connection.listener().note("RF is off, and stays off");
            throw e;
        }
    }

    public SweepProgram program(Sweep sweep) {
        SweepProgram program = new SweepProgram(sweep, found, checker);
        if (endsOn() && sweep.course().levels().isEmpty()) {
            requireSafeToSwitchOn(false);
        } else if (endsOn()) {
            permit.check();
            checker.requireSafeAtNewLevel();
        }
        checker.requireAbsoluteUnit();
        return program;
    }

    /** Loads a sweep with RF off, and then switches RF on and starts it, with {@code beforeStart} between the two steps. */
    public OutputState sweep(Sweep sweep, SweepProgram program, Runnable beforeStart) {
        OutputReading loaded = rfOff.ifItFails(() -> {
            OutputReading reading = tune(true, leftovers.commands(), Optional.of(program));
            beforeStart.run();
            return reading;
        });
        List<String> start = List.of(
                sweep.continuous()
                        ? commands.command(CommandKey.SWEEP_CONTINUOUS, "ON")
                        : commands.command(CommandKey.SWEEP_START));
        Optional<Power> highest = sweep.course().levels().stream().max(Comparator.naturalOrder());
        return finish(endsOn() ? switchOn(loaded, start, highest) : stateReader.readAfter(start));
    }

    private OutputState finish(OutputReading reading) {
        boolean rf = reading.state().rf();
        List<Finding> warnings = new ArrayList<>(
                rf ? OutputFaults.in(reading.replies(), found.capabilities(), connection.lastingErrors()) : List.of());
        powerSearch.run(rf).ifPresent(warnings::add);
        try {
            secondary.sendCutting(connection);
        } catch (SigdockException e) {
            throw RfState.asLastRead(e, rf);
        }
        ChangeReport report =
                new ChangeReport(leftovers.staying(), leftovers.cleaned(), warnings, secondary.readBack());
        notes.outcome(report);
        settings.reportTo().accept(report);
        return reading.state();
    }

    private void requireSafeToSwitchOn(boolean sweepStays) {
        permit.check();
        // The level behind an amplitude reference shows only in the read-back, which is checked before RF goes on.
        if (settings.power().isEmpty() && !leftovers.clears(LeftoverKind.POWER_REFERENCE)) {
            checker.requireSafeAsFound(sweepStays);
        } else {
            checker.requireSafeAtNewLevel();
        }
    }

    /** The status queries that were answered before the change. */
    private List<String> faultQueries() {
        return OutputFaults.queries(found.capabilities()).stream()
                .filter(query -> answer(query).isPresent())
                .toList();
    }

    private OutputReading tune(boolean switchOff, List<String> cleaning, Optional<SweepProgram> sweep) {
        List<String> frequency = new ArrayList<>();
        settings.frequency().ifPresent(value -> frequency.add(commands.command(CommandKey.FREQUENCY, Scpi.of(value))));
        if (!frequency.isEmpty() && found.sweepsFrequency()) {
            frequency.add(commands.command(CommandKey.FREQUENCY_MODE, "CW"));
        }
        List<String> level = new ArrayList<>();
        settings.power().ifPresent(value -> level.add(commands.command(CommandKey.LEVEL, Scpi.of(value))));
        if (!level.isEmpty() && found.sweepsLevel()) {
            level.add(commands.command(CommandKey.LEVEL_MODE, "FIX"));
        }
        // A rising level is set last and a falling one first, so that neither signal is output above its own level.
        boolean rising = !found.sweepsLevel() && isRising();
        List<String> sent = Stream.of(
                        switchOff ? List.of(rfOff.command()) : List.<String>of(),
                        cleaning,
                        secondary.first(),
                        powerSearch.repeating(),
                        rising ? List.<String>of() : level,
                        frequency,
                        secondary.parameters(),
                        rising ? level : List.<String>of(),
                        secondary.last(),
                        sweep.map(SweepProgram::commands).orElse(List.of()))
                .flatMap(List::stream)
                .toList();
        List<String> queries = Stream.of(
                        secondary.queries(),
                        leftovers.queries(),
                        faultQueries(),
                        sweep.map(SweepProgram::queries).orElse(List.of()))
                .flatMap(List::stream)
                .toList();
        OutputReading reading = stateReader.exchange(sent, queries).get();
        secondary.verify(reading.replies());
        leftovers.verify(reading.replies());
        sweep.ifPresent(program -> program.verify(reading));
        settings.frequency()
                .ifPresent(asked -> ReadBack.require(
                        "frequency",
                        asked,
                        reading.replies().to(CommandKey.FREQUENCY).orElseThrow().first()));
        settings.power()
                .ifPresent(
                        asked -> checker.requireReadBack(asked, reading.state().power()));
        return switchOff ? requireRf(false, reading) : reading;
    }

    /** The only place where a procedure switches RF on. */
    private OutputReading switchOn(OutputReading tuned, List<String> then, Optional<Power> sweptUpTo) {
        return rfOff.ifItFails(() -> {
            Supplier<OutputReading> on = stateReader.exchange(
                    Stream.concat(Stream.of(commands.command(CommandKey.RF, "ON")), then.stream())
                            .toList(),
                    faultQueries());
            OutputLimitChecker.refuseOn(checker.objection(forLimits(tuned), true, sweptUpTo));
            OutputReading onAir = requireSafeOnAir(requireRf(true, permit.switchOn(on)), sweptUpTo);
            settings.power()
                    .ifPresent(asked ->
                            checker.requireReadBack(asked, onAir.state().power()));
            return onAir;
        });
    }

    /** Someone else may have changed the level since it was last read. */
    private OutputReading requireSafeOnAir(OutputReading reading, Optional<Power> sweptUpTo) {
        checker.objection(forLimits(reading), true, sweptUpTo).ifPresent(why -> {
            throw new InstrumentException("RF may not stay on: " + why);
        });
        return reading;
    }

    /** Reads again if a limit was added after the reading, because a limit needs more queries. */
    private OutputReading forLimits(OutputReading reading) {
        return reading.forLimits() || !connection.gate().limits().limitsLevel()
                ? reading
                : stateReader.readAfter(List.of());
    }

    private static OutputReading requireRf(boolean on, OutputReading reading) {
        if (reading.state().rf() != on) {
            throw ReadBack.differs(
                    "RF output", Scpi.of(on), Scpi.of(reading.state().rf()));
        }
        return reading;
    }
}
