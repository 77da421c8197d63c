package io.sigdock.core;

import io.sigdock.api.Identity;
import io.sigdock.api.spi.LockedException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** Asks a link for the identity. Clears the device if a cut transfer has left its parser inside a block. */
final class Greeting {
    private static final ProgramMessage QUERY = ProgramMessage.parse("*IDN?");
    private static final Duration STUCK = Duration.ofMillis(400);
    private static final Duration LEAST_AFTER_CLEAR = Duration.ofMillis(500);
    // Binary data, a long run of data, or a value or an error entry.
    private static final Pattern EARLIER_REPLY =
            Pattern.compile("(?s).*[\\x00-\\x08\\x0E-\\x1F].*|.{512,}|[-+#\"\\d][^,]*(,[^,]*)?");

    private final SerialHandshake serial = new SerialHandshake();

    /** Notes a query that got no answer, which may still come. */
    void unanswered(String query) {
        serial.unanswered(query);
    }

    /** For a link that is in step. */
    Identity ask(Wire wire) throws IOException {
        return wire.keepsLateReplies() ? serial.ask(wire) : Identity.parse(reply(wire));
    }

    /**
     * A device is cleared only after it has had the whole timeout to answer, or has answered with something else.
     *
     * @param mayClear false while a clear could cut another client's transfer
     */
    Identity askNewLink(Wire wire, BooleanSupplier mayClear) throws IOException {
        if (wire.keepsLateReplies()) {
            return serial.askNewLink(wire);
        }
        if (!wire.canClear()) {
            return ask(wire);
        }
        Duration timeout = wire.timeout();
        // Short, so that a dead instrument is still reported in about the timeout.
        Duration afterClear =
                Collections.max(List.of(timeout.dividedBy(4), Collections.min(List.of(timeout, LEAST_AFTER_CLEAR))));
        try {
            String first;
            try {
                first = reply(wire);
            } catch (IOException stuck) {
                wire.allow(afterClear);
                if (stuck instanceof LockedException || !mayClear.getAsBoolean() || !wire.clearIfAble()) {
                    throw stuck;
                }
                return ask(wire);
            }
            if (!EARLIER_REPLY.matcher(first).matches()) {
                return Identity.parse(first);
            }
            wire.allow(afterClear);
            return mayClear.getAsBoolean() && wire.clearIfAble() ? ask(wire) : Identity.parse(nextReplyOr(first, wire));
        } finally {
            wire.allow(timeout);
        }
    }

    /** For an off: an instrument that another client has left stuck is cleared, without waiting for the whole timeout. */
    Identity askEvenIfStuck(Wire wire) throws IOException {
        Duration timeout = wire.timeout();
        if (!wire.canClear() || timeout.compareTo(STUCK) <= 0) {
            return askNewLink(wire, () -> true);
        }
        try {
            wire.allow(STUCK);
            String first = reply(wire);
            if (!EARLIER_REPLY.matcher(first).matches()) {
                return Identity.parse(first);
            }
        } catch (InterruptedIOException | GarbledException ignored) {
            // It is cleared below.
        } finally {
            wire.allow(timeout);
        }
        wire.clearIfAble();
        return ask(wire);
    }

    private static String reply(Wire wire) throws IOException {
        return wire.ask(QUERY, BlockSink.KEEP).text();
    }

    private static String nextReplyOr(String first, Wire wire) throws IOException {
        try {
            return wire.readReply(QUERY, BlockSink.KEEP).text();
        } catch (InterruptedIOException nothingMore) {
            return first;
        }
    }
}
