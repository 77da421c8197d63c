package io.sigdock.web.lab;

import io.sigdock.api.BadInputException;
import io.sigdock.api.lxi.Happening;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.logging.FileHandler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Logs who changed what in rotating files, and keeps the latest entries for the timeline. */
public final class ChangeLog {
    private static final int FILE_BYTES = 10_000_000;
    private static final int FILES = 10;
    private static final int TIMELINE = 2000;
    private static final int LONGEST_TEXT = 500;

    private final Deque<Happening> recent = new ArrayDeque<>();
    private final @Nullable FileHandler files;

    public ChangeLog(Optional<Path> folder) {
        files = folder.map(ChangeLog::open).orElse(null);
    }

    private static FileHandler open(Path folder) {
        try {
            FileHandler files = new FileHandler(
                    Files.createDirectories(folder).toString().replace("%", "%%") + "/changes-%g.log",
                    FILE_BYTES,
                    FILES,
                    true);
            files.setEncoding("UTF-8");
            files.setFormatter(new SimpleFormatter() {
                @Override
                public String format(LogRecord line) {
                    return line.getMessage() + System.lineSeparator();
                }
            });
            return files;
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot keep the log in " + folder + ": " + MessageText.reason(e)
                            + ". Choose another folder with --log.",
                    e);
        }
    }

    /** A long {@code what} continues on further lines, so that no command is cut off. */
    public void change(String who, String instrument, String what, String outcome) {
        int start = 0;
        while (what.length() - start > LONGEST_TEXT) {
            int lastSemicolon = what.substring(start, start + LONGEST_TEXT).lastIndexOf(';');
            int end = start + (lastSemicolon < 0 ? LONGEST_TEXT : lastSemicolon + 1);
            line(who, instrument, what.substring(start, end), outcome);
            start = end;
        }
        line(who, instrument, what.substring(start), outcome);
    }

    private void line(String who, String instrument, String what, String outcome) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        add(new Happening(Optional.of(now), instrument, "change", what, "", who + ": " + outcome));
        if (files != null) {
            files.publish(new LogRecord(
                    Level.INFO,
                    Stream.of(now.toString(), who, instrument, what, outcome)
                            .map(ChangeLog::cut)
                            .collect(Collectors.joining("\t"))));
        }
    }

    private static String cut(String text) {
        return MessageText.printable(text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text);
    }

    void note(String instrument, String kind, String name, String detail) {
        add(new Happening(Optional.of(Instant.now()), instrument, kind, name, "", detail));
    }

    public synchronized void add(Happening happening) {
        recent.add(new Happening(
                happening.time(),
                happening.source(),
                happening.kind(),
                cut(happening.name()),
                happening.edge(),
                cut(happening.detail())));
        if (recent.size() > TIMELINE) {
            recent.remove();
        }
    }

    public synchronized List<Happening> timeline() {
        return Happening.merge(List.of(List.copyOf(recent)));
    }

    public void close() {
        if (files != null) {
            files.close();
        }
    }
}
