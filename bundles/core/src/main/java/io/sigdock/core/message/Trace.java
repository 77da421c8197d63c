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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A timed transcript: seconds, then {@code >} for sent, {@code <} for received or {@code #} for an event. */
public final class Trace {
    private static final Logger LOG = LoggerFactory.getLogger(Trace.class);
    private static final int LONGEST_LINE = 4000;
    private static final Pattern BLOCK = Pattern.compile("#(\\d)");

    private final long start = System.nanoTime();
    private final Listener listener;
    /** The trace that owns the file, if this one only adds labelled lines to it. */
    private final @Nullable Trace shared;

    private final String label;
    private volatile @Nullable Writer out;

    private Trace(@Nullable Writer out, Listener listener, @Nullable Trace shared, String label) {
        this.shared = shared;
        this.label = label;
        this.out = out;
        this.listener = listener;
    }

    public static Trace to(Optional<Path> file, Listener listener) {
        return begin(file, listener, false);
    }

    /** A trace for several connections, each of which writes through {@link #labelled}. */
    public static Trace appendingTo(Path file, Listener listener) {
        return begin(Optional.of(file), listener, true);
    }

    /** A view for one connection. Closing it leaves the file open. */
    public Trace labelled(String name) {
        return new Trace(null, listener, this, MessageText.printable(name) + " ");
    }

    private static Trace begin(Optional<Path> file, Listener listener, boolean append) {
        try {
            Trace trace = new Trace(file.isPresent() ? open(file.get(), append) : null, listener, null, "");
            if (file.isPresent()) {
                trace.event("sigdock trace, version 1, begun " + Instant.now());
            }
            return trace;
        } catch (IOException e) {
            throw MessageText.cannot("write the trace", file.orElseThrow(), e);
        }
    }

    /** {@code /dev/stderr} may lead to a log that the shell has opened for appending. */
    private static Writer open(Path file, boolean append) throws IOException {
        if (append) {
            return Files.newBufferedWriter(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
        return file.toString().matches("/dev/(stdout|stderr|fd/\\d+)")
                ? Files.newBufferedWriter(file, StandardOpenOption.APPEND)
                : Files.newBufferedWriter(file);
    }

    static String omitted(long bytes) {
        return "<" + bytes + " bytes>";
    }

    void sent(ProgramMessage message, @Nullable Block block) {
        if (isOn()) {
            write(
                    '>',
                    message.summary()
                            + (block == null
                                    ? ""
                                    : MessageWriter.blockHeader(block.length()) + omitted(block.length())));
        }
    }

    void received(Response response) {
        if (isOn()) {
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

    private boolean isOn() {
        return out != null || shared != null;
    }

    private void write(char direction, String text) {
        (shared == null ? this : shared).writeLine(label, direction, text);
    }

    private synchronized void writeLine(String prefix, char direction, String text) {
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
                    "%11.6f %s%c %s%n",
                    (System.nanoTime() - start) / 1e9,
                    prefix,
                    direction,
                    MessageText.printable(shown)));
            // The last lines matter most when a process is killed.
            writer.flush();
        } catch (IOException e) {
            LOG.warn("cannot write the trace", e);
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
