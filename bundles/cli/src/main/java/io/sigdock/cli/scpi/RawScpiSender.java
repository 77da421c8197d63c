package io.sigdock.cli.scpi;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.api.spi.Invocation;
import io.sigdock.cli.output.Report;
import io.sigdock.support.scpi.ClientErrorQueue;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sends a user's own messages, with the error checks that {@code --check} asks for. */
final class RawScpiSender {
    static final String CHECK_HELP =
            "When to read the error queue: after each message (the default), at the end, or never.";

    enum Check {
        EACH,
        END,
        OFF
    }

    private final Connection connection;
    private final Check check;
    private final ClientErrorQueue refusals = new ClientErrorQueue();

    RawScpiSender(Connection connection, Check check) {
        this.connection = check == Check.EACH ? connection : connection.withoutErrorChecks();
        this.check = check;
        if (check == Check.END) {
            connection.takeErrors().forEach(connection.listener()::earlierError);
        }
    }

    /** Checks all the messages, and then sends them until it is told to stop. */
    void sendAll(List<String> messages, BooleanSupplier stopping, Invocation invocation) {
        messages.forEach(connection::validate);
        Stream<String> each = messages.stream().takeWhile(message -> !stopping.getAsBoolean());
        if (invocation.json()) {
            List<String> replies =
                    each.flatMap(message -> capture(message).stream()).toList();
            new Report().instrument(connection).field("replies", replies).print(invocation);
        } else {
            each.forEach(message -> print(message, invocation.out()));
        }
        finish();
    }

    /** Streams the reply, if there is one, as a line. */
    void print(String message, PrintStream out) {
        var reply = new FilterOutputStream(out) {
            private boolean begun;

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                begun = true;
                out.write(bytes, offset, length);
            }
        };
        try {
            ClientErrorQueue.Served served = refusals.serve(message);
            reply.begun = !served.reply().isEmpty();
            out.print(served.reply());
            if (!reply.begun || !served.rest().isBlank()) {
                refusals.recording(() -> connection.relay(served.rest(), reply));
            }
        } finally {
            // Also when an error follows the reply.
            if (reply.begun) {
                out.write('\n');
            }
        }
    }

    /** The reply, with one character for each byte. */
    Optional<String> capture(String message) {
        return refusals.exchange(connection, message);
    }

    void finish() {
        List<InstrumentError> errors = check == Check.END ? connection.takeErrors() : List.of();
        if (!errors.isEmpty()) {
            throw new InstrumentException(
                    "The instrument reported "
                            + errors.stream().map(Object::toString).collect(Collectors.joining(" and "))
                            + ". Use --check each to see which message caused it.",
                    errors,
                    null);
        }
    }
}
