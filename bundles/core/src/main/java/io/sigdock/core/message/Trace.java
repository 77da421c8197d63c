package io.sigdock.core.message;

import io.sigdock.api.Listener;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Response;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A timed transcript: seconds, then {@code >} for sent, {@code <} for received or {@code #} for an event. */
public final class Trace {
    private static final int LONGEST_LINE = 4000;
    private static final Pattern BLOCK = Pattern.compile("#(\\d)");

    private final long start = System.nanoTime();
    private final Listener listener;
    private volatile @Nullable Writer out;

    private Trace(@Nullable Writer out, Listener listener) {
        this.out = out;
        this.listener = listener;
    }

    public static Trace to(Optional<Path> file, Listener listener) {
        try {
            Trace trace = new Trace(file.isPresent() ? open(file.get()) : null, listener);
            if (file.isPresent()) {
                trace.event("sigdock trace, version 1, begun " + Instant.now());
            }
            return trace;
        } catch (IOException e) {
            throw MessageText.cannot("write the trace", file.orElseThrow(), e);
        }
    }

    /** {@code /dev/stderr} may lead to a log that the shell has opened for appending. */
    private static Writer open(Path file) throws IOException {
        return file.toString().matches("/dev/(stdout|stderr|fd/\\d+)")
                ? Files.newBufferedWriter(file, StandardOpenOption.APPEND)
                : Files.newBufferedWriter(file);
    }

    static String omitted(long bytes) {
        return "<" + bytes + " bytes>";
    }

    void sent(ProgramMessage message, @Nullable Block block) {
        if (out != null) {
            write(
                    '>',
                    message.summary()
                            + (block == null
                                    ? ""
                                    : MessageWriter.blockHeader(block.length()) + omitted(block.length())));
        }
    }

    void received(Response response) {
        if (out != null) {
            write(
                    '<',
                    response.answers().stream()
                            .map(answer ->
                                    answer.values().stream().map(Trace::summary).collect(Collectors.joining(",")))
                            .collect(Collectors.joining(";")));
        }
    }

    private static String summary(Datum datum) {
        Matcher block = BLOCK.matcher(datum.text());
        if (!block.lookingAt()) {
            return datum.text();
        }
        String header =
                datum.text().substring(0, Math.min(datum.text().length(), 2 + Integer.parseInt(block.group(1))));
        return header + (header.matches("#\\d\\d+") ? omitted(Long.parseLong(header.substring(2))) : "<block>");
    }

    public void event(String text) {
        write('#', text);
    }

    private synchronized void write(char direction, String text) {
        Writer writer = out;
        if (writer == null) {
            return;
        }
        String shown = text.length() > LONGEST_LINE
                ? text.substring(0, LONGEST_LINE) + "..." + omitted(text.length() - LONGEST_LINE)
                : text;
        try {
            writer.write(String.format(
                    Locale.ROOT,
                    "%11.6f %c %s%n",
                    (System.nanoTime() - start) / 1e9,
                    direction,
                    MessageText.printable(shown)));
            // The last lines matter most when a process is killed.
            writer.flush();
        } catch (IOException e) {
            // A full disk must not break an exchange in half.
            close();
        }
    }

    public synchronized void close() {
        try (Writer writer = out) {
            out = null;
        } catch (IOException e) {
            listener.note("the trace is incomplete: " + MessageText.reason(e));
        }
    }
}
