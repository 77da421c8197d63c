package io.sigdock.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CancelledException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Response;
import io.sigdock.support.MessageText;
import io.sigdock.support.RfState;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Switches RF off and reads that back. It needs no model, no level and no error queue. */
final class RfOff {
    static final String COMMAND = ":OUTP OFF";

    private static final List<String> SWITCH = List.of(Queries.RF);
    private static final List<String> WHOLE_STATE = List.of(Queries.RF, Queries.FREQUENCY, Queries.LEVEL, Queries.UNIT);

    private RfOff() {}

    /** As a user asks for it. Returns the output if that is wanted, and the instrument tells it. */
    static Optional<OutputState> switchOff(Connection connection, boolean withState) {
        List<Answer> answers = confirmed(connection.gate()::switchOff, withState ? WHOLE_STATE : SWITCH);
        if (answers.size() < WHOLE_STATE.size() - 1) {
            return Optional.empty();
        }
        try {
            return Optional.of(OutputReading.state(
                    List.of(answers.get(1), answers.get(2), answers.get(0)),
                    LevelUnit.of(answers.subList(3, answers.size()))));
        } catch (InstrumentException | BadInputException unreadable) {
            return Optional.empty();
        }
    }

    private static List<Answer> confirmed(Function<Batch, Response> gate, List<String> queries) {
        Batch off = Batch.of(COMMAND).thenAsk(queries);
        try {
            // Twice, because another user's on can come between the command and its read-back.
            for (int attempt = 0; attempt < 2; attempt++) {
                Response response = gate.apply(off);
                if (!response.first().asBoolean()) {
                    return response.answers();
                }
            }
        } catch (ConnectionException | InstrumentException e) {
            throw RfState.added(e, RfState.UNKNOWN);
        }
        throw new InstrumentException("The RF output was set to OFF but reads back as ON. " + RfState.ON
                + " Switch it off at the front panel.");
    }

    /** A generator clips a value that it dislikes and applies it, so after a failure the output is not what was meant. */
    static <T> T ifItFails(Connection connection, Supplier<T> step) {
        try {
            return step.get();
        } catch (RuntimeException e) {
            String state = afterFailure(connection, e);
            if (!(e instanceof SigdockException)) {
                connection.listener().note(state);
            }
            throw RfState.added(e, state);
        }
    }

    private static String afterFailure(Connection connection, RuntimeException failure) {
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
