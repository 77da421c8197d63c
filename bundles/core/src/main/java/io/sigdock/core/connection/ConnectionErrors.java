package io.sigdock.core.connection;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.CancelledException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.ConnectionException.Reason;
import io.sigdock.api.Identity;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.spi.LockedException;
import io.sigdock.core.message.MessageChannel;
import io.sigdock.support.MessageText;
import io.sigdock.support.scpi.SlowOperation;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.Optional;

/** Builds the error messages of a connection: what happened, what the instrument may have done, and what to do. */
public final class ConnectionErrors {
    private static final String NOT_REPEATED = "The instrument may have carried it out, so it was not sent again.";

    private final Address address;

    public ConnectionErrors(Address address) {
        this.address = address;
    }

    public ConnectionException unreachable(Throwable cause) {
        return new ConnectionException(
                Reason.UNREACHABLE, "Cannot connect to " + address + ": " + MessageText.reason(cause) + ".", cause);
    }

    private ConnectionException locked(String what, Throwable cause) {
        return new ConnectionException(
                Reason.LOCKED,
                address + " is locked by another client, which held up " + what
                        + ". Try again when that client has finished.",
                cause);
    }

    ConnectionException unidentified(Duration timeout, MessageChannel channel, Throwable cause) {
        if (cause instanceof LockedException) {
            return locked("connecting", cause);
        }
        String what = cause instanceof InterruptedIOException
                ? "did not answer *IDN? within " + Durations.format(timeout)
                : "failed at *IDN? (" + MessageText.reason(cause) + ")";
        return new ConnectionException(
                Reason.UNREACHABLE,
                address + " took the connection but " + what
                        + (channel.keepsLateReplies()
                                ? ". Check the cable, and \"baud\" and \"flowControl\" in site.json."
                                : ". Another client may be connected to it, or this may not be its SCPI port.")
                        + (cause instanceof InterruptedIOException ? ifInsideBlock(channel) : ""),
                cause);
    }

    /** The remedy for a cut transfer, on a link that cannot clear the device itself. */
    private String ifInsideBlock(MessageChannel channel) {
        if (channel.canClear()) {
            return "";
        }
        String host = address.fields().stream().findFirst().orElse("HOST");
        return " If a transfer was cut off, the instrument may still be waiting for the rest of the block. "
                + (channel.keepsLateReplies()
                        ? "A serial line has no device clear, so switch the instrument off and on."
                        : "Run 'sigdock bus TCPIP::" + (host.contains(":") ? "[" + host + "]" : host)
                                + "::INSTR clear', or switch it off and on.");
    }

    BadInputException notSupported(String subject, Throwable cause) {
        return new BadInputException(
                address + " does not support " + MessageText.excerpt(subject) + " (" + MessageText.reason(cause)
                        + "). Use a SCPI command for it, such as *TRG or *STB?, or another kind of link.",
                cause);
    }

    ConnectionException otherInstrument(Identity known, Identity found) {
        return new ConnectionException(
                Reason.UNREACHABLE,
                address + " was " + MessageText.excerpt(known.toString()) + " but now answers as "
                        + MessageText.excerpt(found.toString())
                        + ", so nothing was sent. Connect anew if that is right.",
                null);
    }

    CancelledException aborted(String subject, String reason, Throwable cause) {
        return new CancelledException(
                MessageText.excerpt(subject) + " was stopped, because " + reason
                        + ". Run it again if it is still wanted.",
                cause);
    }

    ConnectionException closed() {
        return new ConnectionException(Reason.UNREACHABLE, "The connection to " + address + " has been closed.", null);
    }

    ConnectionException during(
            String subject, long unconfirmed, Duration timeout, MessageChannel channel, IOException cause) {
        Optional<SlowOperation> slow = channel.slowOperation();
        String cut = channel.keepsLateReplies() && channel.isTransferring() ? ifInsideBlock(channel) : "";
        String what = MessageText.excerpt(subject);
        String earlier =
                unconfirmed == 0 ? "" : " The fate of the " + unconfirmed + " unchecked before it is unknown too.";
        if (cause instanceof InterruptedIOException) {
            return new ConnectionException(
                    Reason.TIMED_OUT,
                    "Timeout: " + address + " was silent for "
                            + slow.map(work -> Durations.format(work.timeout(timeout)) + ", while " + work.activity()
                                            + ",")
                                    .orElse(Durations.format(timeout))
                            + " at " + what + ". " + NOT_REPEATED + earlier + " If it is just slow, raise the timeout."
                            + cut,
                    cause);
        }
        if (cause instanceof LockedException) {
            return locked(what, cause);
        }
        if (cause instanceof ProtocolException) {
            return new ConnectionException(
                    Reason.GARBLED,
                    "Cannot read the reply of " + address + " to " + what + ": " + MessageText.reason(cause) + "."
                            + earlier,
                    cause);
        }
        return new ConnectionException(
                Reason.LOST,
                "The connection to " + address + " was lost during " + what + ": " + MessageText.reason(cause) + ". "
                        + NOT_REPEATED + earlier + " Check the instrument before you repeat it." + cut,
                cause);
    }

    String unconfirmed(long commands, String last, String reason) {
        return "The connection to " + address + " was lost (" + reason + ") after " + commands + " unchecked "
                + (commands == 1 ? "command" : "commands") + ", the last being " + MessageText.excerpt(last)
                + ". What the instrument carried out is unknown, so nothing was sent again. Read the settings back.";
    }
}
