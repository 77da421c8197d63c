package io.sigdock.core.connection;

import io.sigdock.api.ConnectionException;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.core.message.BlockSink;
import io.sigdock.core.message.ProgramMessage;
import io.sigdock.support.scpi.RejectedCommands;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Asks queries that an instrument may not know, and keeps the answers to the others. After a rejected query, an instrument
 * drops the rest of the message, or only that answer, or the whole reply.
 */
final class OptionalQueries {
    private static final Duration LEAST_WAIT = Duration.ofMillis(500);
    private static final Pattern ERROR_ENTRY = Pattern.compile("(?s)[+-]?\\d{1,9},(?![+-]?[\\d.]).*");

    private final Session session;
    private final ErrorQueue errors;
    private final Duration timeout;
    private final Map<String, Answer> answered = new LinkedHashMap<>();
    private final List<InstrumentError> found = new ArrayList<>();
    private int rejections;

    OptionalQueries(Session session, ErrorQueue errors, Duration timeout) {
        this.session = session;
        this.errors = errors;
        this.timeout = timeout;
    }

    /**
     * One round trip if all are answered. The caller holds the session.
     *
     * @param errorQueries how many earlier errors the same round trip can collect; with none, the queue is left alone
     */
    Map<String, Answer> ask(List<String> queries, int errorQueries) {
        List<String> first = Stream.concat(
                        Collections.nCopies(errorQueries, ErrorQueue.QUERY).stream(), queries.stream())
                .toList();
        try {
            List<Answer> answers = exchange(first, errorQueries, timeout);
            if (answers.size() == first.size()) {
                IntStream.range(0, queries.size())
                        .forEach(n -> answered.put(queries.get(n), answers.get(errorQueries + n)));
                if (errorQueries > 0) {
                    Optional<InstrumentError> last = ErrorQueue.entry(answers.get(errorQueries - 1));
                    found.addAll(errors.takeAfter(last, timeout));
                    errors.reportAsEarlier(found);
                }
                return answered;
            }
            // The answers cannot be trusted, since it is unknown which are missing.
            errors.mayHoldErrors();
            rejections = first.size() - answers.size();
            askSeparated(queries);
        } catch (ConnectionException e) {
            found.addAll(session.errorsBehind(e, timeout));
            rejections = Math.max(1, rejections);
            reportEarlierErrors();
            askSingly(queries);
        }
        return answered;
    }

    private List<Answer> exchange(List<String> queries, int leadingErrorQueries, Duration wait) {
        ProgramMessage message = Session.queries(queries);
        if (leadingErrorQueries > 0) {
            errors.mayHoldErrors();
        }
        return session.links().harmlessExchange(message.summary(), wait, channel -> {
            List<Answer> answers = channel.ask(message, BlockSink.KEEP).answers();
            for (Answer answer : answers.subList(0, Math.min(leadingErrorQueries, answers.size()))) {
                ErrorQueue.parse(answer).ifPresent(found::add);
            }
            return answers;
        });
    }

    /** An error query before each shows where an answer is missing. */
    private void askSeparated(List<String> queries) {
        for (int next = 0; next < queries.size(); ) {
            List<String> rest = queries.subList(next, queries.size());
            List<Answer> answers = exchange(
                    rest.stream()
                            .flatMap(query -> Stream.of(ErrorQueue.QUERY, query))
                            .toList(),
                    1,
                    timeout);
            int at = 0;
            for (Answer answer : answers.subList(1, answers.size())) {
                if (!ERROR_ENTRY.matcher(answer.text()).matches()) {
                    answered.putIfAbsent(rest.get(at), answer);
                } else if (at < rest.size() - 1) {
                    at++;
                    ErrorQueue.entry(answer).ifPresent(found::add);
                }
            }
            next += at + 1;
        }
        found.addAll(errors.take(timeout));
        int missing = queries.size() - answered.size();
        // The first attempt was rejected at one of the same queries, or at each.
        rejections = missing + Math.min(rejections, missing);
        reportEarlierErrors();
    }

    /** Each rejection is a silence here, so the wait is short. Without a rejection in the queue, it is asked again in full. */
    private void askSingly(List<String> queries) {
        Duration brief = Collections.min(List.of(timeout, LEAST_WAIT));
        for (String query : queries) {
            try {
                List<Answer> answers = exchange(List.of(ErrorQueue.QUERY, query), 1, brief);
                if (answers.size() == 2) {
                    answered.put(query, answers.get(1));
                    continue;
                }
            } catch (ConnectionException e) {
                if (e.reason() == ConnectionException.Reason.LOST) {
                    throw e;
                }
            }
            List<InstrumentError> queued = errors.take(timeout);
            found.addAll(queued);
            // A lasting hardware fault is in the queue too, and must not make a slow answer pass for a missing feature.
            if (queued.stream().anyMatch(RejectedCommands::isRejection)) {
                rejections++;
            } else {
                session.probe(List.of(query), timeout).ifPresent(reply -> answered.put(query, reply.answer(0)));
            }
        }
        found.addAll(errors.take(timeout));
        reportEarlierErrors();
    }

    /** The queue is in order of time, so the rejections of our own queries are its last entries. */
    private void reportEarlierErrors() {
        found.removeIf(error -> error.category() == InstrumentError.Category.QUERY);
        for (int n = found.size() - 1; n >= 0 && rejections > 0; n--) {
            if (RejectedCommands.isRejection(found.get(n))) {
                found.remove(n);
                rejections--;
            }
        }
        errors.reportAsEarlier(found);
        found.clear();
    }
}
