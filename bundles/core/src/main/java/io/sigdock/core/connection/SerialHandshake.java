package io.sigdock.core.connection;

import io.sigdock.api.Identity;
import io.sigdock.core.message.GarbledException;
import io.sigdock.core.message.MessageChannel;
import io.sigdock.core.message.ProgramMessage;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Asks for the identity on a serial line, and skips the late replies and noise that come before it. */
final class SerialHandshake {
    private static final String QUERY = "*IDN?";
    private static final Duration BEFORE_ASKING_AGAIN = Duration.ofSeconds(1);
    private static final int MAX_MARKS = 8;
    private static final int MAX_SKIPPED_LINES = 100_000;
    // Few, or the text at the end of a late block could pass for an identity.
    private static final String NOISE = "[^A-Za-z0-9]{0,8}";
    private static final Pattern IDENTITY = Pattern.compile("[A-Za-z][ -~&&[^,;]]*,[ -~&&[^,]]*,[ -~]*");

    private @Nullable Identity known;
    private int identitiesOwed;

    /** Notes a query that got no answer, which may still come. */
    void unanswered(String query) {
        if (query.toUpperCase(Locale.ROOT).contains(QUERY)) {
            identitiesOwed++;
        }
    }

    Identity ask(MessageChannel channel) throws IOException {
        // An identity that is still owed would pass for this one, so this one is marked by a number of harmless
        // answers.
        return ask(channel, identitiesOwed == 0 ? 0 : 1 + (identitiesOwed - 1) % MAX_MARKS);
    }

    /** Asks twice within the timeout, because a stray byte from plugging the cable in spoils the first query. */
    Identity askNewLink(MessageChannel channel) throws IOException {
        Duration timeout = channel.timeout();
        Duration first = Collections.min(List.of(BEFORE_ASKING_AGAIN, timeout.dividedBy(2)));
        int owed = identitiesOwed;
        long start = System.nanoTime();
        try {
            channel.allow(first);
            return ask(channel);
        } catch (InterruptedIOException silent) {
            channel.allow(timeout.minus(first));
            identitiesOwed = owed;
            Identity found = ask(channel);
            channel.allow(
                    Duration.ofNanos(System.nanoTime() - start).multipliedBy(2).plus(first));
            return skipSecondAnswer(channel, 1 + owed % MAX_MARKS, found);
        } finally {
            channel.allow(timeout);
        }
    }

    /** An instrument that was only slow answers both queries. */
    private Identity skipSecondAnswer(MessageChannel channel, int marks, Identity found) throws IOException {
        try {
            return ask(channel, marks);
        } catch (InterruptedIOException noMarks) {
            // It has no *ESE?, and the second answer would have come by now.
            identitiesOwed = 0;
            channel.confirm();
            return found;
        }
    }

    private Identity ask(MessageChannel channel, int marks) throws IOException {
        String query = "*ESE?;".repeat(marks) + QUERY;
        Pattern wanted = Pattern.compile(NOISE + "(?:\\+?\\d+;){" + marks + "}(" + IDENTITY + ")");
        identitiesOwed++;
        channel.tell(ProgramMessage.parse(query), null);
        channel.flush();
        for (int skipped = 0; skipped < MAX_SKIPPED_LINES; skipped++) {
            String line = channel.readRawLine(skipped == 0).trim();
            if (line.equals(query)) {
                throw new GarbledException(
                        "it echoes what it is sent. Switch its echo off, or set \"echo\": true in site.json");
            }
            Matcher reply = wanted.matcher(line);
            // A late reply can look like an identity. Another instrument's is believed at the next attempt, by its
            // marks.
            if (reply.matches() && (known == null || marks > 0 || known.equals(Identity.parse(reply.group(1))))) {
                Identity found = Identity.parse(reply.group(1));
                identitiesOwed = 0;
                known = found;
                channel.confirm();
                return found;
            }
        }
        throw new GarbledException("it sends lines without end, and none is an identity");
    }
}
