package io.sigdock.web.share;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CancelledException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.support.MessageText;
import io.sigdock.support.scpi.ClientErrorQueue;
import io.sigdock.support.scpi.OutputCommand;
import io.sigdock.support.scpi.ScpiUnit;
import io.sigdock.web.lab.ChangeLog;
import io.sigdock.web.lab.PolledInstrument;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/** Carries out one client's messages, and keeps the errors that they cause for that client alone. */
final class SharedPortSession {
    private final PolledInstrument instrument;
    private final ChangeLog changeLog;
    private final String who;
    private final ClientErrorQueue errors = new ClientErrorQueue();

    SharedPortSession(PolledInstrument instrument, ChangeLog changeLog, String who) {
        this.instrument = instrument;
        this.changeLog = changeLog;
        this.who = who;
    }

    void carryOut(ClientMessage message, SpillBuffer reply) throws IOException {
        String text = message.text();
        if (message.block() == null) {
            ClientErrorQueue.Served served = errors.serve(text);
            reply.write(served.reply().getBytes(ISO_8859_1));
            text = served.rest();
        }
        if (!text.isBlank()) {
            logged(text, message, reply);
        }
        if (reply.length() > 0) {
            reply.write('\n');
        }
    }

    private void logged(String text, ClientMessage message, SpillBuffer reply) {
        String whole = message.block() == null ? text : text + "#10;" + message.rest();
        List<ScpiUnit> units = ScpiUnit.split(whole);
        boolean onlyAsks = units.stream().allMatch(ScpiUnit::isQuery);
        String outcome = "failed";
        try {
            Connection connection = instrument.connection().withoutErrorChecks();
            // A query that was answered has caused no error.
            Supplier<String> passing = () -> pass(connection, text, message, reply, !onlyAsks || units.size() > 1);
            // Without the hold, a checked off goes ahead of the queue.
            outcome = OutputCommand.isOnlyOff(whole) ? passing.get() : connection.hold(passing);
        } catch (SigdockException e) {
            outcome = "failed: " + MessageText.reason(e);
            throw e;
        } finally {
            if (!onlyAsks) {
                changeLog.change(who, instrument.entry().name(), ScpiUnit.summary(whole), outcome);
            }
        }
    }

    private String pass(
            Connection connection, String text, ClientMessage message, SpillBuffer reply, boolean mayCauseErrors) {
        String plain = message.block() == null ? text : message.rest();
        try {
            if (!plain.isBlank()) {
                connection.validate(plain);
            }
        } catch (BadInputException e) {
            return keep(List.of(ClientErrorQueue.refusal(-102, "Syntax error", e)));
        }
        try {
            if (message.block() != null) {
                connection.run(Batch.of(text.stripTrailing(), message.block()));
            }
            if (!plain.isBlank()) {
                connection.relay(plain, reply);
            }
            return mayCauseErrors ? keep(connection.takeErrors()) : "done";
        } catch (ConnectionException e) {
            if (e.reason() != ConnectionException.Reason.TIMED_OUT || reply.length() > 0) {
                throw e;
            }
            return keep(connection.takeErrors());
        } catch (SigdockException e) {
            // A partial reply must not be mistaken for a whole one.
            if (e instanceof CancelledException && reply.length() > 0) {
                throw e;
            }
            return keep(List.of(ClientErrorQueue.conflict(e)));
        }
    }

    private String keep(List<InstrumentError> found) {
        found.forEach(errors::add);
        return found.isEmpty() ? "done" : "failed: " + found.get(0);
    }
}
