package io.sigdock.generator.safety;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CancelledException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Response;
import io.sigdock.generator.state.OptionalReplies;
import io.sigdock.generator.state.OutputReading;
import io.sigdock.support.MessageText;
import io.sigdock.support.RfState;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Switches RF off and reads that back. It needs no model, no level and no error queue. */
public record RfOff(Connection connection, CommandSet commands) {
    private static final CommandSet STANDARD = CommandSet.STANDARD.with(CommandKey.LEVEL_UNIT, ":UNIT:POWer");
    private static final List<CommandKey> SWITCH = List.of(CommandKey.RF);
    private static final List<CommandKey> WHOLE_STATE =
            List.of(CommandKey.RF, CommandKey.FREQUENCY, CommandKey.LEVEL, CommandKey.LEVEL_UNIT);

    /** SCPI's standard commands stand in for a dialect that is unknown or faulty, so that an off is always tried. */
    public static CommandSet commandsOf(Supplier<Optional<Dialect>> dialect) {
        try {
            return dialect.get().map(Dialect::commands).orElse(STANDARD);
        } catch (RuntimeException missingOrFaulty) {
            return STANDARD;
        }
    }

    public static String command(CommandSet commands) {
        return commands.command(CommandKey.RF, "OFF");
    }

    public String command() {
        return command(commands);
    }

    /** An off that a user asks for. Returns the output if that is wanted, and the instrument reports it. */
    public Optional<OutputState> switchOff(boolean withState) {
        OptionalReplies replies = confirmed(connection.gate()::switchOff, withState ? WHOLE_STATE : SWITCH);
        if (replies.to(CommandKey.LEVEL).isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(OutputReading.state(replies));
        } catch (InstrumentException | BadInputException unreadable) {
            return Optional.empty();
        }
    }

    private OptionalReplies confirmed(Function<Batch, Response> gate, List<CommandKey> keys) {
        List<String> queries = OptionalReplies.queries(commands, keys);
        Batch off = Batch.of(command()).thenAsk(queries);
        try {
            // Twice, because another user's on can come between the command and its read-back.
            for (int attempt = 0; attempt < 2; attempt++) {
                Response response = gate.apply(off);
                if (!commands.converted(CommandKey.RF, response.answer(0))
                        .first()
                        .asBoolean()) {
                    return OptionalReplies.of(commands, queries, response);
                }
            }
        } catch (ConnectionException | InstrumentException e) {
            throw RfState.added(e, RfState.UNKNOWN);
        }
        throw new InstrumentException("The RF output was set to OFF but reads back as ON. " + RfState.ON
                + " Switch it off at the front panel.");
    }

    /** Switches off if a step fails. A generator clips a value that is out of range, so the output may then be wrong. */
    public <T> T ifItFails(Supplier<T> step) {
        try {
            return step.get();
        } catch (RuntimeException e) {
            String state = afterFailure(e);
            if (!(e instanceof SigdockException)) {
                connection.listener().note(state);
            }
            throw RfState.added(e, state);
        }
    }

    private String afterFailure(RuntimeException failure) {
        try {
            confirmed(connection.gate()::switchOffAfterFailure, SWITCH);
            return failure instanceof CancelledException
                    ? RfState.OFF
                    : "RF was switched off and read back. " + RfState.OFF;
        } catch (SigdockException alsoFailed) {
            failure.addSuppressed(alsoFailed);
            return "Switching off failed too. "
                    + (MessageText.reason(alsoFailed).contains(RfState.ON) ? RfState.ON : RfState.UNKNOWN);
        }
    }
}
