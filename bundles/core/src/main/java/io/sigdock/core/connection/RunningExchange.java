package io.sigdock.core.connection;

import io.sigdock.core.message.MessageChannel;
import io.sigdock.support.scpi.OutputCommand;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An exchange under way, which another thread can abort to make way for an RF off. */
final class RunningExchange {
    private final String subject;
    private final String unconfirmed;
    private final MessageChannel channel;
    private final boolean switchesOff;
    private final long startNanos = System.nanoTime();
    private boolean ended;
    private @Nullable String abortReason;

    RunningExchange(String subject, MessageChannel channel, boolean switchesOff) {
        this.subject = subject;
        unconfirmed = channel.unconfirmed() > 0 ? channel.lastCommand() : "";
        this.channel = channel;
        this.switchesOff = switchesOff;
    }

    Duration age() {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }

    boolean isTransfer() {
        return channel.isTransferring();
    }

    /** Also true while the reply is what confirms an unchecked on. */
    boolean maySwitchOn() {
        return Stream.of(subject, unconfirmed)
                .flatMap(message -> OutputCommand.in(message).stream())
                .anyMatch(OutputCommand::maySwitchOn);
    }

    /** A serial line cannot leave a block, so an off sent there would be taken for data. */
    boolean isSerialTransfer() {
        return channel.keepsLateReplies() && isTransfer();
    }

    /** An on is never aborted: without its reply, it could be carried out after the off. */
    void abort(String reason) {
        if (switchesOff || isSerialTransfer() || maySwitchOn()) {
            return;
        }
        synchronized (this) {
            if (ended || abortReason != null) {
                return;
            }
            abortReason = reason;
        }
        channel.close();
    }

    /** Ends the time in which it can be aborted, and tells why if it was. */
    synchronized Optional<String> end() {
        ended = true;
        return Optional.ofNullable(abortReason);
    }
}
