package io.sigdock.core.connection;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.Listener;
import io.sigdock.api.SigdockException;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.api.scpi.Response;
import io.sigdock.core.message.BlockSink;
import io.sigdock.core.message.GarbledException;
import io.sigdock.core.message.ProgramMessage;
import io.sigdock.support.MessageText;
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

/** Sends SCPI messages to one instrument, one caller at a time. Reports each error with the message that caused it. */
public final class Session {
    // Back to back, the check after one command serves as the check before the next. After a pause it does not.
    private static final long TRUST_NANOS = Duration.ofMillis(25).toNanos();
    private static final Duration LONGEST_DIAGNOSIS = Duration.ofSeconds(2);
    // A used instrument often has a few errors waiting, and each would cost a round trip.
    private static final int FIRST_ERROR_QUERIES = 5;
    private static final Response NO_RESPONSE = new Response(List.of());

    private final LinkManager links;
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

    Session(LinkManager links, Listener listener, Consumer<Session> onClose) {
        this.links = links;
        this.listener = listener;
        this.onClose = onClose;
        this.errors = new ErrorQueue(links, listener);
    }

    public LinkManager links() {
        return links;
    }

    public Listener listener() {
        return listener;
    }

    public void expectErrors() {
        errors.mayHoldErrors();
    }

    boolean isHeldByAnotherThread() {
        return turn.isLocked() && !turn.isHeldByCurrentThread();
    }

    boolean isHeldByThisThread() {
        return turn.isHeldByCurrentThread();
    }

    public <T> T hold(Supplier<T> steps) {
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
    public Response command(ProgramMessage commands, @Nullable Block block, List<String> readBack, Duration timeout) {
        ProgramMessage check = afterErrorQuery(readBack);
        return hold(() -> {
            errors.collectEarlier(timeout);
            errors.mayHoldErrors();
            Supplier<Checked> exchange = () -> links.exchange(commands.summary(), timeout, channel -> {
                channel.tell(commands, block);
                return Checked.of(channel.ask(check, BlockSink.KEEP));
            });
            Checked checked = readBack.isEmpty() || block != null
                    ? exchange.get()
                    : withErrorAfterTimeout(commands, timeout, exchange);
            raise(commands, errors.takeAfter(checked.firstError(), timeout), timeout, null);
            return requireAllAnswers(check, checked.rest(), readBack.size(), timeout);
        });
    }

    public Response uncheckedCommand(
            ProgramMessage commands, @Nullable Block block, List<String> readBack, Duration timeout) {
        ProgramMessage queries = readBack.isEmpty() ? null : queries(readBack);
        return hold(() -> {
            errors.mayHoldErrors();
            return links.exchange(commands.summary(), timeout, channel -> {
                channel.tell(commands, block);
                if (queries != null) {
                    return channel.ask(queries, BlockSink.KEEP);
                }
                channel.flush();
                return NO_RESPONSE;
            });
        });
    }

    /** The check has to wait for the reply here: a message sent before it is read would destroy it (error -410). */
    public Response query(ProgramMessage query, BlockSink blocks, Duration timeout) {
        return hold(() -> {
            errors.collectEarlier(timeout);
            Response response = withErrorAfterTimeout(query, timeout, () -> uncheckedQuery(query, blocks, timeout));
            raise(query, errors.take(timeout), timeout, null);
            return response;
        });
    }

    /** Fetches a block, whose arrival is proof enough that the query was accepted. */
    public Response fetch(ProgramMessage query, BlockSink blocks, Duration timeout) {
        return hold(() -> {
            errors.collectEarlier(timeout);
            Response response = withErrorAfterTimeout(
                    query,
                    timeout,
                    () -> links.exchange(query.summary(), timeout, channel -> channel.ask(query, blocks)));
            return requireAllAnswers(query, response, query.queries(), timeout);
        });
    }

    public Response uncheckedQuery(ProgramMessage query, BlockSink blocks, Duration timeout) {
        return hold(() -> {
            errors.mayHoldErrors();
            return links.exchange(query.summary(), timeout, channel -> channel.ask(query, blocks));
        });
    }

    /** Asks queries that only read, taking a full set of answers as proof that none failed. */
    public Response read(List<String> units, Duration timeout) {
        ProgramMessage query = queries(units);
        return hold(() -> {
            Supplier<Response> exchange =
                    () -> links.exchange(query.summary(), timeout, channel -> channel.ask(query, BlockSink.KEEP));
            try {
                Response response =
                        errors.isKnownEmpty() ? withErrorAfterTimeout(query, timeout, exchange) : exchange.get();
                return requireAllAnswers(query, response, units.size(), timeout);
            } catch (ConnectionException e) {
                errors.mayHoldErrors();
                throw e;
            }
        });
    }

    public Optional<Response> probe(List<String> units, Duration timeout) {
        ProgramMessage probe = afterErrorQuery(units);
        return hold(() -> {
            errors.mayHoldErrors();
            List<InstrumentError> found;
            try {
                Checked checked = links.harmlessExchange(
                        probe.summary(), timeout, channel -> Checked.of(channel.ask(probe, BlockSink.KEEP)));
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

    public Map<String, Answer> probeEach(List<String> queries, boolean collectsErrors, Duration timeout) {
        return hold(() -> {
            int errorQueries = !collectsErrors ? 0 : probed ? 1 : FIRST_ERROR_QUERIES;
            probed |= collectsErrors;
            return new OptionalQueries(this, errors, timeout).ask(queries, errorQueries);
        });
    }

    public List<InstrumentError> lastingErrors() {
        return errors.repeated();
    }

    public List<InstrumentError> takeErrors(Duration timeout) {
        return hold(() -> errors.take(timeout));
    }

    private <T> T withErrorAfterTimeout(ProgramMessage message, Duration timeout, Supplier<T> exchange) {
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
            // Our own timeout causes query errors, so they do not explain the missing reply.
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
                    links.address() + " gave " + response.answers().size() + " answers to the " + expected
                            + " queries of " + MessageText.excerpt(query.summary()) + ".");
        }
        return response;
    }

    private void raise(
            ProgramMessage message, List<InstrumentError> found, Duration timeout, @Nullable Throwable cause) {
        List<InstrumentError> caused = errors.caused(found, timeout);
        if (!caused.isEmpty()) {
            String list = caused.stream().distinct().map(Object::toString).collect(Collectors.joining(" and "));
            throw new InstrumentException(
                    "The instrument reported " + MessageText.printable(list) + " for "
                            + MessageText.excerpt(message.summary()) + "."
                            + caused.get(0).remedy().map(" "::concat).orElse(""),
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
            throw new BadInputException(
                    "Each entry of " + MessageText.excerpt(units.toString()) + " must be one query.");
        }
        return message;
    }

    public void close() {
        onClose.accept(this);
        links.close();
    }
}
