package io.sigdock.web.share;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.support.Words;
import io.sigdock.web.lab.Journal;
import io.sigdock.web.lab.Station;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Carries out one client's messages, and keeps the errors that they cause for that client alone. */
final class Relay {
    private static final int MAX_ERRORS = 30;
    private static final Pattern ERROR_QUERY =
            Pattern.compile("(?is)\\s*:?SYST(?:EM)?:ERR(?:OR)?(?::NEXT)?\\?\\s*(?:;\\s*([:*].*))?");
    private static final Pattern CLEARS = Pattern.compile("(?is)(^|;)\\s*\\*CLS");

    private final Station station;
    private final Journal journal;
    private final String who;
    private final Deque<InstrumentError> errors = new ArrayDeque<>();

    Relay(Station station, Journal journal, String who) {
        this.station = station;
        this.journal = journal;
        this.who = who;
    }

    void carryOut(Incoming message, Spool reply) throws IOException {
        String text = message.text();
        Matcher asksForError = ERROR_QUERY.matcher(text);
        if (message.block() == null && !errors.isEmpty() && asksForError.matches()) {
            text = Objects.requireNonNullElse(asksForError.group(1), "");
            reply.write((errors.remove() + (text.contains("?") ? ";" : "")).getBytes(ISO_8859_1));
        }
        if (CLEARS.matcher(text).find()) {
            errors.clear();
        }
        if (!text.isBlank()) {
            pass(text, message, reply);
        }
        if (reply.length() > 0) {
            reply.write('\n');
        }
    }

    private void pass(String text, Incoming message, Spool reply) throws IOException {
        Connection connection = station.connection().withoutErrorChecks();
        boolean onlyAsks = message.block() == null
                && Stream.of(text.split(";"))
                        .allMatch(unit -> unit.stripLeading().split("\\s", 2)[0].endsWith("?"));
        String outcome = connection.hold(() -> {
            try {
                send(connection, text, message, reply);
                // A query that was answered has caused no error.
                return onlyAsks && !text.contains(";") ? "done" : keep(connection.takeErrors());
            } catch (BadInputException e) {
                return keep(List.of(new InstrumentError(
                        -102, "Syntax error;" + Words.printable(Words.reason(e)).replaceAll("[^ -~]|\"", "'"))));
            } catch (ConnectionException e) {
                if (e.reason() != ConnectionException.Reason.TIMED_OUT || reply.length() > 0) {
                    throw e;
                }
                return keep(connection.takeErrors());
            }
        });
        if (!onlyAsks) {
            journal.change(
                    who,
                    station.entry().name(),
                    text.replaceFirst("(?s)#[1-9].*", "")
                            + (message.block() != null || text.matches("(?s).*#[1-9].*") ? "<block>" : ""),
                    outcome);
        }
    }

    private static void send(Connection connection, String text, Incoming message, Spool reply) {
        if (message.block() != null) {
            connection.run(Batch.of(text.stripTrailing(), message.block()));
        }
        String plain = message.block() == null ? text : message.rest();
        if (!plain.isBlank()) {
            connection.relay(plain, reply);
        }
    }

    private String keep(List<InstrumentError> found) {
        found.stream().limit((long) MAX_ERRORS - errors.size()).forEach(errors::add);
        return found.isEmpty() ? "done" : "failed: " + found.get(0);
    }
}
