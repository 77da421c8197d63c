package io.sigdock.core.message;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Skips the blank lines and stray bytes before a reply. Some instruments answer every command with a line feed, and
 * others answer some queries with nothing else, so it also tells these two apart.
 */
final class BlankLineSkipper {
    private static final Duration AFTER_BLANK_LINE = Duration.ofMillis(300);
    private static final int MAX_SKIPPED = 1 << 20;
    private static final Pattern NEVER_EMPTY = Pattern.compile("\\*(?!OPT)[A-Z]{3}\\?|(ERR(OR)?|DATA)(:NEXT)?\\?");

    /** The kind of input that arrived first. */
    enum Found {
        REPLY,
        EMPTY_REPLY,
        /** A blank line and then silence. A reply could still follow, so the link must not be used again. */
        PROBABLY_EMPTY_REPLY
    }

    private final ReceiveBuffer in;
    private final boolean marksEnds;
    // How many blank lines can be answers to commands.
    private long expected;
    private boolean instrumentSendsThem;

    BlankLineSkipper(ReceiveBuffer in, boolean marksEnds) {
        this.in = in;
        this.marksEnds = marksEnds;
    }

    /** Control characters, and the bytes that noise on an idle serial line reads as. No reply starts with one. */
    static boolean isStray(int c) {
        return c != ReceiveBuffer.END && (c <= ' ' || c > '~');
    }

    static long commandsIn(ProgramMessage message) {
        return message.summary().chars().filter(c -> c == ';').count() + 1 - message.queries();
    }

    void expect(long lines) {
        expected += lines;
    }

    void expectNone() {
        expected = 0;
    }

    /** Drops those that have arrived between exchanges, and tells whether nothing else has. */
    boolean dropBuffered() throws IOException {
        while (in.hasBuffered() && isStray(in.peek())) {
            if (in.next() == '\n') {
                instrumentSendsThem = true;
                expected = Math.max(0, expected - 1);
            }
        }
        return !in.hasBuffered();
    }

    Found skipBefore(ProgramMessage query) throws IOException {
        long answersToCommands = expected + (instrumentSendsThem ? commandsIn(query) : 0);
        expected = 0;
        long lines = 0;
        boolean mayBeEmpty = false;
        for (int skipped = 0; skipped < MAX_SKIPPED; skipped++) {
            boolean unexplained = lines > answersToCommands;
            if (lines > 0 && endsInSilence(query, mayBeEmpty, unexplained)) {
                return Found.PROBABLY_EMPTY_REPLY;
            }
            int c = in.peek();
            if (c != ReceiveBuffer.END && !isStray(c)) {
                instrumentSendsThem |= lines > 0;
                return Found.REPLY;
            }
            in.next();
            if (c == (marksEnds ? ReceiveBuffer.END : '\n') && ++lines == 1) {
                mayBeEmpty = mayBeEmpty(query);
            }
            if (c == ReceiveBuffer.END) {
                if (lines > answersToCommands && mayBeEmpty) {
                    return Found.EMPTY_REPLY;
                }
                in.nextMessage();
            }
        }
        throw new GarbledException("it sends blank lines without end");
    }

    /** Whether the last blank line is all that the query gets. */
    private boolean endsInSilence(ProgramMessage query, boolean mayBeEmpty, boolean unexplained) throws IOException {
        if (!mayBeEmpty) {
            // An instrument without an error queue may answer so. The error check then names the remedy.
            return unexplained && query.text().equals(ProgramMessage.READ_ERROR) && !in.hasMoreInTime();
        }
        if (!unexplained) {
            return !instrumentSendsThem && !in.hasMoreInTime();
        }
        // An empty reply to *OPT? is common, and must not cost the whole timeout.
        boolean likelyEmpty = !instrumentSendsThem || query.endsInFreeText();
        return !(likelyEmpty ? in.hasMoreWithin(AFTER_BLANK_LINE) : in.hasMoreInTime());
    }

    private static boolean mayBeEmpty(ProgramMessage query) {
        return query.queries() <= 1
                && !NEVER_EMPTY
                        .matcher(query.summary().toUpperCase(Locale.ROOT))
                        .find();
    }
}
