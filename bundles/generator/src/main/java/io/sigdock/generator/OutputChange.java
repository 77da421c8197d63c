package io.sigdock.generator;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.support.ReadBack;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One change of the output, from the checks before it to the read-back after it. The order that keeps RF safe lives here. */
final class OutputChange implements SignalGenerator.Change {
    static final String RF_OFF = ":OUTP OFF";

    private final Connection connection;
    private final Surveyor surveyor;
    private final Survey found;
    private final Settings settings;
    private final Guard guard;
    private final Extras extras;

    OutputChange(Connection connection, Surveyor surveyor, Survey found, Settings settings) {
        this.connection = connection;
        this.surveyor = surveyor;
        this.found = found;
        this.settings = settings;
        guard = new Guard(found, connection.maxPower());
        extras = new Extras(settings, found.equipment(), connection.address());
        settings.frequency().ifPresent(guard::requireAllowed);
        settings.power().ifPresent(guard::requireAllowed);
    }

    /** Refuses now what {@link #apply} would. */
    OutputChange checked() {
        if (settings.rf().orElse(extras.shiftsLevel() && found.state().rf())) {
            requireSafeToSwitchOn(true);
        }
        return this;
    }

    private boolean endsOn() {
        return settings.rf().orElse(found.state().rf());
    }

    @Override
    public OutputState apply() {
        return connection.hold(() -> {
            boolean off = !settings.rf().orElse(true) || extras.shiftsLevel();
            OutputState state = found.state().rf() ? offIfItFails(() -> tune(off)) : tune(off);
            return finish(endsOn() && !state.rf() ? switchOn(state) : state);
        });
    }

    @Override
    public OutputState applyAfter(List<String> first, Runnable work) {
        if (endsOn()) {
            requireSafeToSwitchOn(true);
        }
        return connection.hold(() -> {
            requireRf(
                    false,
                    surveyor.stateAfter(
                            Stream.concat(Stream.of(RF_OFF), first.stream()).toList()));
            OutputState state;
            try {
                work.run();
                state = tune(false);
            } catch (RuntimeException e) {
                connection.listener().note("RF is off, and stays off");
                throw e;
            }
            return finish(endsOn() ? switchOn(state) : state);
        });
    }

    SweepProgram program(Sweep sweep) {
        SweepProgram program = new SweepProgram(sweep, found, guard);
        if (endsOn() && sweep.course().levels().isEmpty()) {
            requireSafeToSwitchOn(false);
        }
        return program;
    }

    /** Loads a sweep with RF off, and then switches RF on and starts it, with {@code beforeStart} between the two steps. */
    OutputState sweep(Sweep sweep, SweepProgram program, Runnable beforeStart) {
        OutputState loaded = offIfItFails(() -> {
            OutputState state = tune(true, program.commands(), program.queries(), program::verify);
            beforeStart.run();
            return state;
        });
        String start = sweep.continuous() ? ":INIT:CONT ON" : ":INIT";
        if (!endsOn()) {
            return finish(surveyor.stateAfter(List.of(start)));
        }
        if (sweep.course().levels().isEmpty()) {
            guard.requireReadBackWithinLimit(loaded.power());
        }
        return finish(offIfItFails(() -> requireRf(true, surveyor.stateAfter(List.of(":OUTP ON", start)))));
    }

    private OutputState finish(OutputState state) {
        extras.cut(connection);
        return state;
    }

    private void requireSafeToSwitchOn(boolean sweepStays) {
        if (settings.power().isEmpty()) {
            guard.requireSafeAsFound(sweepStays);
        }
    }

    private OutputState tune(boolean switchOff) {
        return tune(switchOff, List.of(), List.of(), answers -> {});
    }

    private OutputState tune(
            boolean switchOff, List<String> more, List<String> moreQueries, Consumer<List<Answer>> checkMore) {
        List<String> frequency = commands(
                settings.frequency().map(value -> ":FREQ " + Scpi.of(value)), found.sweepsFrequency(), ":FREQ:MODE CW");
        List<String> level =
                commands(settings.power().map(value -> ":POW " + Scpi.of(value)), found.sweepsLevel(), ":POW:MODE FIX");
        // Nothing new is ever output at a level above the new one, nor anything old at a level above the old.
        boolean rising = !found.sweepsLevel()
                && settings.power()
                        .filter(power -> power.isAbove(found.state().power()))
                        .isPresent();
        List<String> commands = Stream.of(
                        switchOff ? List.of(RF_OFF) : List.<String>of(),
                        extras.first(),
                        rising ? List.<String>of() : level,
                        frequency,
                        extras.parameters(),
                        rising ? level : List.<String>of(),
                        extras.last(),
                        more)
                .flatMap(List::stream)
                .toList();
        List<String> queries =
                Stream.concat(extras.queries().stream(), moreQueries.stream()).toList();
        OutputState state = surveyor.stateAfter(commands, queries, answers -> {
            extras.verify(answers);
            checkMore.accept(answers.subList(extras.queries().size(), answers.size()));
        });
        settings.frequency().ifPresent(asked -> ReadBack.require("frequency", asked, state.frequency()));
        settings.power().ifPresent(asked -> guard.requireReadBack(asked, state.power()));
        return switchOff ? requireRf(false, state) : state;
    }

    private static List<String> commands(Optional<String> setting, boolean sweeping, String endSweep) {
        return setting.map(command -> sweeping ? List.of(command, endSweep) : List.of(command))
                .orElse(List.of());
    }

    private OutputState switchOn(OutputState tuned) {
        guard.requireReadBackWithinLimit(tuned.power());
        return offIfItFails(() -> requireRf(true, surveyor.stateAfter(List.of(":OUTP ON"))));
    }

    // A generator clips a value that it dislikes and applies it, so after an error the output is not what was meant.
    private OutputState offIfItFails(Supplier<OutputState> step) {
        try {
            return step.get();
        } catch (InstrumentException e) {
            try {
                connection.write(RF_OFF);
                connection.listener().note("RF was switched off, because the output is not as asked");
            } catch (SigdockException alsoFailed) {
                connection.listener().note("RF may still be on: " + alsoFailed.getMessage());
            }
            throw e;
        }
    }

    static OutputState requireRf(boolean on, OutputState state) {
        if (state.rf() != on) {
            throw ReadBack.differs("RF output", Scpi.of(on), Scpi.of(state.rf()));
        }
        return state;
    }
}
