package io.sigdock.core.connection;

import io.sigdock.api.Identity;
import io.sigdock.api.spi.LockedException;
import io.sigdock.core.message.BlockSink;
import io.sigdock.core.message.GarbledException;
import io.sigdock.core.message.MessageChannel;
import io.sigdock.core.message.ProgramMessage;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** Asks a link for the identity. Clears the device if a cut transfer has left its parser inside a block. */
final class IdnHandshake {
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

    /** For a link that has no reply outstanding. */
    Identity ask(MessageChannel channel) throws IOException {
        return channel.keepsLateReplies() ? serial.ask(channel) : Identity.parse(reply(channel));
    }

    /**
     * A device is cleared only after it has had the whole timeout to answer, or has answered with something else.
     *
     * @param mayClear false while a clear could cut another client's transfer
     */
    Identity askNewLink(MessageChannel channel, BooleanSupplier mayClear) throws IOException {
        if (channel.keepsLateReplies()) {
            return serial.askNewLink(channel);
        }
        if (!channel.canClear()) {
            return ask(channel);
        }
        Duration timeout = channel.timeout();
        // Short, so that a dead instrument is still reported in about the timeout.
        Duration afterClear =
                Collections.max(List.of(timeout.dividedBy(4), Collections.min(List.of(timeout, LEAST_AFTER_CLEAR))));
        try {
            String first;
            try {
                first = reply(channel);
            } catch (IOException stuck) {
                channel.allow(afterClear);
                if (stuck instanceof LockedException || !mayClear.getAsBoolean() || !channel.clearIfAble()) {
                    throw stuck;
                }
                return ask(channel);
            }
            if (!EARLIER_REPLY.matcher(first).matches()) {
                return Identity.parse(first);
            }
            channel.allow(afterClear);
            return mayClear.getAsBoolean() && channel.clearIfAble()
                    ? ask(channel)
                    : Identity.parse(nextReplyOr(first, channel));
        } finally {
            channel.allow(timeout);
        }
    }

    /** For an off: an instrument that another client has left stuck is cleared, without waiting for the whole timeout. */
    Identity askEvenIfStuck(MessageChannel channel) throws IOException {
        Duration timeout = channel.timeout();
        if (!channel.canClear() || timeout.compareTo(STUCK) <= 0) {
            return askNewLink(channel, () -> true);
        }
        try {
            channel.allow(STUCK);
            String first = reply(channel);
            if (!EARLIER_REPLY.matcher(first).matches()) {
                return Identity.parse(first);
            }
        } catch (InterruptedIOException | GarbledException ignored) {
            // It is cleared below.
        } finally {
            channel.allow(timeout);
        }
        channel.clearIfAble();
        return ask(channel);
    }

    private static String reply(MessageChannel channel) throws IOException {
        return channel.ask(QUERY, BlockSink.KEEP).text();
    }

    private static String nextReplyOr(String first, MessageChannel channel) throws IOException {
        try {
            return channel.readReply(QUERY, BlockSink.KEEP).text();
        } catch (InterruptedIOException nothingMore) {
            return first;
        }
    }
}
