package io.sigdock.core;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.Listener;
import io.sigdock.api.SigdockException;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.api.scpi.Response;
import io.sigdock.support.Words;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries messages over a line, one caller at a time, and lays each error at the message that caused it. */
final class Session {
    // Back to back, the check after one command serves as the check before the next. After a pause it does not.
    private static final long TRUST_NANOS = Duration.ofMillis(25).toNanos();
    private static final Duration LONGEST_DIAGNOSIS = Duration.ofSeconds(2);
    // A used instrument often has a few errors waiting, and each would cost a round trip.
    private static final int FIRST_ERROR_QUERIES = 5;
    private static final Response NO_RESPONSE = new Response(List.of());

    private final Line line;
    private final Listener listener;
    private final Consumer<Session> onClose;
    private final ErrorQueue errors;
    private final ReentrantLock turn = new ReentrantLock(true);
    private long lastUsed = System.nanoTime();
    private boolean probed;

    /** A response that began with the answer to the error query. */
    private record Checked(Optional<InstrumentError> firstError, Response rest) {
        static Checked of(Response response) throws GarbledException {
            List<Answer> answers = response.answers();
            return new Checked(ErrorQueue.parse(answers.get(0)), new Response(answers.subList(1, answers.size())));
        }
    }

    Session(Line line, Listener listener, Consumer<Session> onClose) {
        this.line = line;
        this.listener = listener;
        this.onClose = onClose;
        this.errors = new ErrorQueue(line, listener);
    }

    Line line() {
        return line;
    }

    Listener listener() {
        return listener;
    }

    void expectErrors() {
        errors.mayHoldErrors();
    }

    boolean isHeldByAnotherThread() {
        return turn.isLocked() && !turn.isHeldByCurrentThread();
    }

    boolean isHeldByThisThread() {
        return turn.isHeldByCurrentThread();
    }

    <T> T hold(Supplier<T> steps) {
        turn.lock();
        try {
            if (turn.getHoldCount() == 1 && System.nanoTime() - lastUsed > TRUST_NANOS) {
                errors.mayHoldErrors();
            }
            return steps.get();
        } finally {
            lastUsed = System.nanoTime();
            turn.unlock();
        }
    }

    /** Sends commands, then the error check and the read-back as a second message of the same write. */
    Response command(ProgramMessage commands, @Nullable Block block, List<String> readBack, Duration timeout) {
        ProgramMessage check = afterErrorQuery(readBack);
        return hold(() -> {
            errors.collectEarlier(timeout);
            errors.mayHoldErrors();
            Supplier<Checked> exchange = () -> line.exchange(commands.summary(), timeout, wire -> {
                wire.tell(commands, block);
                return Checked.of(wire.ask(check, BlockSink.KEEP));
            });
            Checked checked = readBack.isEmpty() || block != null
                    ? exchange.get()
                    : explainingSilence(commands, timeout, exchange);
            raise(commands, errors.takeAfter(checked.firstError(), timeout), timeout, null);
            return requireAllAnswers(check, checked.rest(), readBack.size(), timeout);
        });
    }

    Response uncheckedCommand(ProgramMessage commands, @Nullable Block block, List<String> readBack, Duration timeout) {
        ProgramMessage queries = readBack.isEmpty() ? null : queries(readBack);
        return hold(() -> {
            errors.mayHoldErrors();
            return line.exchange(commands.summary(), timeout, wire -> {
                wire.tell(commands, block);
                if (queries != null) {
                    return wire.ask(queries, BlockSink.KEEP);
                }
                wire.flush();
                return NO_RESPONSE;
            });
        });
    }

    /** The check has to wait for the reply here: a message sent before it is read would destroy it (error -410). */
    Response query(ProgramMessage query, BlockSink blocks, Duration timeout) {
        return hold(() -> {
            errors.collectEarlier(timeout);
            Response response = explainingSilence(query, timeout, () -> uncheckedQuery(query, blocks, timeout));
            raise(query, errors.take(timeout), timeout, null);
            return response;
        });
    }

    /** Fetches a block, whose arrival is proof enough that the query was accepted. */
    Response fetch(ProgramMessage query, BlockSink blocks, Duration timeout) {
        return hold(() -> {
            errors.collectEarlier(timeout);
            Response response = explainingSilence(
                    query, timeout, () -> line.exchange(query.summary(), timeout, wire -> wire.ask(query, blocks)));
            return requireAllAnswers(query, response, query.queries(), timeout);
        });
    }

    Response uncheckedQuery(ProgramMessage query, BlockSink blocks, Duration timeout) {
        return hold(() -> {
            errors.mayHoldErrors();
            return line.exchange(query.summary(), timeout, wire -> wire.ask(query, blocks));
        });
    }

    /** Asks queries that only read, taking a full set of answers as proof that none failed. */
    Response read(List<String> units, Duration timeout) {
        ProgramMessage query = queries(units);
        return hold(() -> {
            Supplier<Response> exchange =
                    () -> line.exchange(query.summary(), timeout, wire -> wire.ask(query, BlockSink.KEEP));
            try {
                Response response =
                        errors.isKnownEmpty() ? explainingSilence(query, timeout, exchange) : exchange.get();
                return requireAllAnswers(query, response, units.size(), timeout);
            } catch (ConnectionException e) {
                errors.mayHoldErrors();
                throw e;
            }
        });
    }

    Optional<Response> probe(List<String> units, Duration timeout) {
        ProgramMessage probe = afterErrorQuery(units);
        return hold(() -> {
            errors.mayHoldErrors();
            List<InstrumentError> found;
            try {
                Checked checked = line.harmlessExchange(
                        probe.summary(), timeout, wire -> Checked.of(wire.ask(probe, BlockSink.KEEP)));
                if (checked.rest().answers().size() == units.size()) {
                    errors.reportAsEarlier(errors.takeAfter(checked.firstError(), timeout));
                    return Optional.of(checked.rest());
                }
                errors.reportAsEarlier(checked.firstError().stream().toList());
                found = errors.take(timeout);
            } catch (ConnectionException e) {
                found = errorsBehind(e, timeout);
            }
            // The last is the rejection that was asked for.
            errors.reportAsEarlier(found.subList(0, Math.max(0, found.size() - 1)));
            return Optional.empty();
        });
    }

    Map<String, Answer> probeEach(List<String> queries, boolean collectsErrors, Duration timeout) {
        return hold(() -> {
            int errorQueries = !collectsErrors ? 0 : probed ? 1 : FIRST_ERROR_QUERIES;
            probed |= collectsErrors;
            return new OptionalQueries(this, errors, timeout).ask(queries, errorQueries);
        });
    }

    List<InstrumentError> lastingErrors() {
        return errors.repeated();
    }

    List<InstrumentError> takeErrors(Duration timeout) {
        return hold(() -> errors.take(timeout));
    }

    private <T> T explainingSilence(ProgramMessage message, Duration timeout, Supplier<T> exchange) {
        try {
            return exchange.get();
        } catch (ConnectionException e) {
            raise(message, errorsBehind(e, timeout), timeout, e);
            throw e;
        }
    }

    /** A rejected query gets no reply, only an entry in the queue. Rethrows the failure if there is none. */
    List<InstrumentError> errorsBehind(ConnectionException failure, Duration timeout) {
        if (failure.reason() != ConnectionException.Reason.TIMED_OUT) {
            throw failure;
        }
        List<InstrumentError> found = List.of();
        try {
            // Query errors come from our giving up, and explain nothing.
            found = errors.take(timeout.compareTo(LONGEST_DIAGNOSIS) < 0 ? timeout : LONGEST_DIAGNOSIS).stream()
                    .filter(error -> error.category() != InstrumentError.Category.QUERY)
                    .toList();
        } catch (SigdockException e) {
            failure.addSuppressed(e);
        }
        if (found.isEmpty()) {
            errors.mayHoldErrors();
            throw failure;
        }
        return found;
    }

    private Response requireAllAnswers(ProgramMessage query, Response response, int expected, Duration timeout) {
        if (response.answers().size() != expected) {
            raise(query, errors.take(timeout), timeout, null);
            throw new InstrumentException(
                    line.address() + " gave " + response.answers().size() + " answers to the " + expected
                            + " queries of " + Words.excerpt(query.summary()) + ".");
        }
        return response;
    }

    private void raise(
            ProgramMessage message, List<InstrumentError> found, Duration timeout, @Nullable Throwable cause) {
        List<InstrumentError> caused = errors.caused(found, timeout);
        if (!caused.isEmpty()) {
            String list = caused.stream().distinct().map(Object::toString).collect(Collectors.joining(" and "));
            throw new InstrumentException(
                    "The instrument reported " + Words.printable(list) + " for " + Words.excerpt(message.summary())
                            + "." + caused.get(0).remedy().map(" "::concat).orElse(""),
                    caused,
                    cause);
        }
    }

    private static ProgramMessage afterErrorQuery(List<String> units) {
        return queries(
                Stream.concat(Stream.of(ErrorQueue.QUERY), units.stream()).toList());
    }

    static ProgramMessage queries(List<String> units) {
        ProgramMessage message = ProgramMessage.join(units);
        if (message.queries() != units.size()) {
            throw new BadInputException("Each entry of " + Words.excerpt(units.toString()) + " must be one query.");
        }
        return message;
    }

    void close() {
        onClose.accept(this);
        line.close();
    }
}
