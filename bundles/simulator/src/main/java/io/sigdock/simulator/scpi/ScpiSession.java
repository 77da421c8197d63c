package io.sigdock.simulator.scpi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * Runs one client's messages. It resolves relative headers, discards commands after a command error, and collects the
 * answers.
 */
public final class ScpiSession implements Closeable {
    private static final int MAX_ANSWERS = 10_000;
    private static final Set<String> WAITS = Set.of("*OPC?", "*WAI");
    private static final Duration SLICE = Duration.ofMillis(20);

    /** Takes a response, and closes it when done. */
    public interface Output {
        void send(InputStream response) throws IOException;
    }

    private final Interpreter device;
    private final Output output;
    private final Lexer lexer = new Lexer();
    private final List<Reply> replies = new ArrayList<>();
    private String path = ":";
    private Lexer.End complete = Lexer.End.NONE;
    private boolean inMessage;
    private boolean discarding;
    private boolean answeredFreeText;

    public ScpiSession(Interpreter device, Output output) {
        this.device = device;
        this.output = output;
    }

    /** Takes bytes up to the end of a command, and runs it. */
    public void accept(ByteBuffer data) throws IOException {
        int offered = data.remaining();
        complete = lexer.accept(data);
        device.delayLink(offered - data.remaining(), !inMessage);
        inMessage = true;
        proceed();
    }

    /** Takes all the bytes, waiting for the device where a command says so. */
    public void acceptAll(ByteBuffer data, BooleanSupplier cancelled) throws IOException {
        while ((data.hasRemaining() || isWaiting()) && !cancelled.getAsBoolean()) {
            if (!proceed()) {
                device.awaitIdle(SLICE);
            } else if (data.hasRemaining()) {
                accept(data);
            }
        }
    }

    /** The link has marked the end of a message, which needs no line feed then. */
    public void end() throws IOException {
        if (inMessage) {
            lexer.cut();
            complete = Lexer.End.MESSAGE;
            proceed();
        }
    }

    public boolean isWaiting() {
        return complete != Lexer.End.NONE;
    }

    /** Runs the command that is complete, if it need not wait. Returns true if more input can be taken. */
    public boolean proceed() throws IOException {
        if (device.isWorking()) {
            return false;
        }
        Lexer.End end = complete;
        if (end == Lexer.End.NONE) {
            return true;
        }
        if (!discarding && WAITS.contains(lexer.header().toUpperCase(Locale.ROOT)) && device.isBusy()) {
            return false;
        }
        complete = Lexer.End.NONE;
        try {
            if (!discarding && !lexer.header().isEmpty()) {
                run(lexer.header(), lexer.params());
            }
        } catch (ScpiError error) {
            device.report(error);
            if (error.isCommandError()) {
                rejected();
            }
        } finally {
            lexer.reset();
        }
        if (end == Lexer.End.MESSAGE && !replies.isEmpty() && device.isWorking()) {
            // The answers are sent when the message's last command has finished.
            complete = end;
            return false;
        }
        if (end == Lexer.End.MESSAGE) {
            endMessage();
        }
        return !device.isWorking();
    }

    private void rejected() {
        Interpreter.AfterRejection next = device.afterRejection();
        discarding |= next != Interpreter.AfterRejection.GOES_ON;
        if (next == Interpreter.AfterRejection.DROPS_REPLY) {
            dropReplies();
        }
    }

    private void dropReplies() {
        new ResponseStream(replies).close();
        replies.clear();
    }

    /** Sends the device messages that the simulator made, and discards their replies. */
    public static void sendInternal(Interpreter device, String messages) {
        try (ScpiSession user = new ScpiSession(device, InputStream::close)) {
            user.acceptAll(ByteBuffer.wrap(messages.getBytes(ISO_8859_1)), () -> false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** New input came while a response was unread. */
    public void interrupted() {
        device.report(new ScpiError(-410, "Query INTERRUPTED"));
    }

    private void run(String header, Params params) {
        String full = header.startsWith("*") || header.startsWith(":") ? header : path + header;
        if (!full.startsWith("*")) {
            path = full.substring(0, full.lastIndexOf(':') + 1);
        }
        if (full.endsWith("?") && answeredFreeText) {
            throw new ScpiError(-440, "Query UNTERMINATED after indefinite response");
        }
        if (replies.size() == MAX_ANSWERS) {
            discarding = true;
            throw new ScpiError(-430, "Query DEADLOCKED");
        }
        device.execute(full, params).ifPresent(replies::add);
        answeredFreeText |= full.equalsIgnoreCase("*IDN?") || full.equalsIgnoreCase("*OPT?");
    }

    private void forgetMessage() {
        path = ":";
        inMessage = false;
        discarding = false;
        answeredFreeText = false;
    }

    private void endMessage() throws IOException {
        forgetMessage();
        if (!replies.isEmpty()) {
            InputStream response =
                    new PacedStream(new ResponseStream(replies), bytes -> device.delayLink(bytes, false));
            replies.clear();
            output.send(response);
        }
    }

    /** Also serves as a device clear: the session can be used again afterwards. */
    @Override
    public void close() {
        forgetMessage();
        complete = Lexer.End.NONE;
        lexer.reset();
        dropReplies();
    }
}
