package io.sigdock.support.scpi;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CancelledException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.support.MessageText;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The errors that one client of raw SCPI finds with {@code :SYST:ERR?} before those of the instrument. Thread-safe. */
public final class ClientErrorQueue {
    private static final int MAX_ERRORS = 30;
    private static final int LONGEST_DESCRIPTION = 255;
    private static final Pattern ERROR_QUERY =
            Pattern.compile("(?is)\\s*:?SYST(?:EM)?:ERR(?:OR)?(?::NEXT)?\\?\\s*(?:;\\s*([:*].*))?");
    private static final Pattern CLEARS = Pattern.compile("(?is)(^|;)\\s*\\*CLS");

    private final Deque<InstrumentError> errors = new ArrayDeque<>();

    /**
     * A message after this queue has answered its own part of it.
     *
     * @param reply the start of the reply, or an empty text
     * @param rest the part of the message that goes to the instrument
     */
    public record Served(String reply, String rest) {}

    /** The entry for a message that sigdock did not send. */
    public static InstrumentError refusal(int code, String name, SigdockException why) {
        String text =
                name + ";" + MessageText.printable(MessageText.reason(why)).replaceAll("[^ -~]|\"", "'");
        return new InstrumentError(code, text.substring(0, Math.min(text.length(), LONGEST_DESCRIPTION)));
    }

    /** The entry for a message that is well formed, but was refused or cancelled. */
    public static InstrumentError conflict(SigdockException why) {
        return refusal(-221, "Settings conflict", why);
    }

    public synchronized void add(InstrumentError error) {
        if (errors.size() < MAX_ERRORS) {
            errors.add(error);
        }
    }

    public synchronized Served serve(String message) {
        if (errors.isEmpty()) {
            return new Served("", message);
        }
        Served served = new Served("", message);
        Matcher asks = ERROR_QUERY.matcher(message);
        if (asks.matches()) {
            String rest = Objects.requireNonNullElse(asks.group(1), "");
            served = new Served(errors.remove() + (rest.contains("?") ? ";" : ""), rest);
        }
        if (CLEARS.matcher(served.rest()).find()) {
            errors.clear();
        }
        return served;
    }

    /** Runs {@code sending}, and queues an error if the message is refused although it is well formed. */
    public <T> T recording(Supplier<T> sending) {
        try {
            return sending.get();
        } catch (BadInputException | CancelledException e) {
            add(conflict(e));
            throw e;
        }
    }

    /** Sends a message as a command or as a query, and returns the reply if there is one. */
    public Optional<String> exchange(Connection connection, String message) {
        Served served = serve(message);
        if (!served.reply().isEmpty() && served.rest().isBlank()) {
            return Optional.of(served.reply());
        }
        if (connection.validate(served.rest())) {
            return Optional.of(served.reply()
                    + recording(() -> connection.query(served.rest()).text()));
        }
        return recording(() -> {
            connection.write(served.rest());
            return Optional.of(served.reply()).filter(reply -> !reply.isEmpty());
        });
    }
}
