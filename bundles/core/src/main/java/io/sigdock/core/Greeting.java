package io.sigdock.core;

import io.sigdock.api.Identity;
import io.sigdock.api.bus.BusOperation;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Asks a new link for the identity. On a serial line that is also how to get past replies to an earlier link. */
final class Greeting {
    private static final String QUERY = "*IDN?";
    private static final Duration STUCK = Duration.ofMillis(400);
    private static final int MAX_MARKS = 8;
    private static final int MAX_SKIPPED_LINES = 100_000;
    private static final Pattern IDENTITY = Pattern.compile("[A-Za-z][ -~&&[^,;]]*,[ -~&&[^,]]*,[ -~]*");

    private @Nullable Identity known;
    private int identitiesOwed;

    /** Notes a query that got no answer, which may still come. */
    void unanswered(String query) {
        if (query.toUpperCase(Locale.ROOT).contains(QUERY)) {
            identitiesOwed++;
        }
    }

    Identity ask(Wire wire) throws IOException {
        Identity found = wire.keepsLateReplies()
                ? askPastLateReplies(wire)
                : Identity.parse(
                        wire.ask(ProgramMessage.parse(QUERY), BlockSink.KEEP).text());
        known = found;
        return found;
    }

    /** For an off: an instrument that another client has left stuck is cleared, without waiting for the whole timeout. */
    Identity askEvenIfStuck(Wire wire, Duration timeout) throws IOException {
        if (wire.operations().contains(BusOperation.CLEAR) && timeout.compareTo(STUCK) > 0) {
            try {
                wire.allow(STUCK);
                return ask(wire);
            } catch (InterruptedIOException stuck) {
                wire.allow(timeout);
                wire.clearIfAble();
            } finally {
                wire.allow(timeout);
            }
        }
        return ask(wire);
    }

    private Identity askPastLateReplies(Wire wire) throws IOException {
        // An identity that is still owed would pass for this one, so this one is marked by a number of harmless
        // answers.
        int marks = identitiesOwed == 0 ? 0 : 1 + (identitiesOwed - 1) % MAX_MARKS;
        String query = "*ESE?;".repeat(marks) + QUERY;
        Pattern wanted = Pattern.compile("(?:\\+?\\d+;){" + marks + "}(" + IDENTITY + ")");
        identitiesOwed++;
        wire.tell(ProgramMessage.parse(query), null);
        wire.flush();
        for (int skipped = 0; skipped < MAX_SKIPPED_LINES; skipped++) {
            String line = wire.readRawLine(skipped == 0).strip();
            if (line.equals(query)) {
                throw new GarbledException(
                        "it echoes what it is sent. Switch its echo off, or set \"echo\": true in site.json");
            }
            Matcher reply = wanted.matcher(line);
            // A late reply can look like an identity. Another instrument's is believed at the next attempt, by its
            // marks.
            if (reply.matches() && (known == null || marks > 0 || known.equals(Identity.parse(reply.group(1))))) {
                identitiesOwed = 0;
                wire.confirm();
                return Identity.parse(reply.group(1));
            }
        }
        throw new GarbledException("it sends lines without end, and none is an identity");
    }
}
