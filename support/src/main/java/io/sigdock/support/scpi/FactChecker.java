package io.sigdock.support.scpi;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CancelledException;
import io.sigdock.api.CheckResult;
import io.sigdock.api.CheckResult.Outcome;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.dialect.CheckedQuery;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.api.scpi.Response;
import io.sigdock.support.MessageText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Sends the queries of {@code sigdock check} one at a time, and keeps each result. The caller holds the connection. */
public final class FactChecker {
    /**
     * Returns how an answer differs from the expected form, or nothing. It may also throw for an answer that it cannot
     * read.
     */
    public interface Expectation {
        Optional<String> objection(Answer answer);
    }

    public static final Expectation NUMBER = readable(answer -> answer.first().decimal());
    public static final Expectation SWITCH = readable(answer -> answer.first().asBoolean());
    public static final Expectation ANYTHING = answer -> Optional.empty();

    private final Connection connection;
    private final List<InstrumentError> earlier;
    private final Map<String, CheckResult> results = new LinkedHashMap<>();

    public FactChecker(Connection connection) {
        this.connection = connection.withoutErrorChecks();
        earlier = connection.takeErrors();
        earlier.stream().distinct().forEach(connection.listener()::earlierError);
    }

    public static Expectation readable(Consumer<Answer> reader) {
        return answer -> {
            reader.accept(answer);
            return Optional.empty();
        };
    }

    /** One of these keywords, in its short or its long form. */
    public static Expectation keyword(String... shortForms) {
        return answer -> Keywords.isAnyOf(answer.first(), shortForms)
                ? Optional.empty()
                : Optional.of("Expected one of " + String.join(", ", shortForms) + ".");
    }

    /** A query that was tried before keeps its first result. */
    public CheckResult ask(String name, String query, Expectation expectation) {
        return results.computeIfAbsent(query, unused -> {
            // The error query is always answered, so on most instruments a rejection takes no timeout.
            List<Answer> answers = answersTo(":SYST:ERR?;" + query);
            Optional<InstrumentError> error = takeError();
            if (answers.size() < 2) {
                return new CheckResult(name, Outcome.MISSING, Optional.of(query), Optional.empty(), error, "No reply.");
            }
            Answer answer = answers.get(1);
            Optional<String> objection =
                    error.map(queued -> "It was answered, but with an error.").or(() -> objection(expectation, answer));
            return result(name, query, answer.text(), error, objection);
        });
    }

    public CheckResult ask(CheckedQuery checked) {
        Expectation expected =
                switch (checked.reply()) {
                    case SWITCH -> SWITCH;
                    case NUMBER -> NUMBER;
                    case KEYWORD -> keyword(checked.keywords().toArray(String[]::new));
                    case ANYTHING -> ANYTHING;
                };
        return ask(checked.name(), checked.query(), expected);
    }

    /** Nothing if the family has no query for the key. The expectation is given the form that the key documents. */
    public Optional<CheckResult> ask(
            String name, CommandSet commands, CommandKey key, Expectation expected, String... parameters) {
        if (!commands.hasQuery(key)) {
            return Optional.empty();
        }
        return Optional.of(ask(
                name, commands.query(key, parameters), answer -> expected.objection(commands.converted(key, answer))));
    }

    /** Tries a message with one unknown query between two that are known. */
    public void askUnknown(String name, String known) {
        String message = String.join(";", known, ":SIGDOCK:UNKNOWN?", known);
        List<Answer> answers = answersTo(message);
        Optional<InstrumentError> error = takeError();
        Optional<String> objection = Optional.ofNullable(
                error.isEmpty()
                        ? "No error was queued."
                        : switch (answers.size()) {
                            case 0 -> "The whole reply is dropped, so each missing query costs a timeout.";
                            case 1 -> null;
                            default -> "The rest of the message is carried out after a command error.";
                        });
        results.put(message, result(name, message, new Response(answers).text(), error, objection));
    }

    private static CheckResult result(
            String name, String query, String reply, Optional<InstrumentError> error, Optional<String> objection) {
        return new CheckResult(
                name,
                objection.isEmpty() ? Outcome.WORKS : Outcome.DIFFERS,
                Optional.of(query),
                Optional.of(reply),
                error,
                objection.orElse(""));
    }

    private static Optional<String> objection(Expectation expectation, Answer answer) {
        try {
            return expectation.objection(answer);
        } catch (InstrumentException | BadInputException unreadable) {
            return Optional.of(MessageText.reason(unreadable));
        }
    }

    /** None after a timeout. The error query that follows finds out whether the instrument is dead. */
    private List<Answer> answersTo(String message) {
        try {
            return connection.query(message).answers();
        } catch (ConnectionException e) {
            if (e.reason() != ConnectionException.Reason.TIMED_OUT) {
                throw e;
            }
            return List.of();
        }
    }

    /**
     * The error that the query caused. Lasting device faults are ignored, and so are query errors, which our timeout
     * causes.
     */
    private Optional<InstrumentError> takeError() {
        return connection.takeErrors().stream()
                .filter(error -> RejectedCommands.isRejection(error)
                        || (error.category() == InstrumentError.Category.DEVICE && !earlier.contains(error)))
                .findFirst();
    }

    /** Runs a step that changes the instrument, and tells whether it worked. */
    public boolean attempt(String name, Runnable step) {
        Outcome outcome = Outcome.WORKS;
        Optional<SigdockException> failure = Optional.empty();
        Optional<InstrumentError> error = Optional.empty();
        try {
            step.run();
        } catch (CancelledException e) {
            throw e;
        } catch (InstrumentException e) {
            outcome = RejectedCommands.isCommandError(e) ? Outcome.MISSING : Outcome.DIFFERS;
            failure = Optional.of(e);
            error = e.errors().stream().findFirst();
        } catch (ConnectionException e) {
            if (e.reason() != ConnectionException.Reason.TIMED_OUT) {
                throw e;
            }
            outcome = Outcome.DIFFERS;
            failure = Optional.of(e);
        }
        results.put(
                name,
                new CheckResult(
                        name,
                        outcome,
                        Optional.empty(),
                        Optional.empty(),
                        error,
                        failure.map(MessageText::reason).orElse("")));
        return failure.isEmpty();
    }

    public List<CheckResult> results() {
        return List.copyOf(results.values());
    }
}
