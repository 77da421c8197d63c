package io.sigdock.logging;

import io.sigdock.support.MessageText;
import io.sigdock.support.StackTraces;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.LogEntry;
import org.osgi.service.log.LogLevel;
import org.osgi.service.log.LogListener;
import org.osgi.service.log.LogReaderService;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;
import org.osgi.service.log.admin.LoggerAdmin;

/** Prints the OSGi log on standard error if the framework property {@code sigdock.debug} is true. */
@Component(
        immediate = true,
        service = {})
public final class DebugPrinter implements LogListener {
    /** At DEBUG these libraries log every packet, and Jetty logs the access token. */
    private static final List<String> LIBRARIES =
            List.of("org.eclipse.jetty", "org.apache.felix", "javax.jmdns", "io.jhdf");
    /** The Log Service's own entries, one for each change of a bundle or a service. The launcher logs the useful ones. */
    private static final List<String> FRAMEWORK_EVENTS = List.of("Events.Bundle", "Events.Service");

    private static final String END_MARKER = DebugPrinter.class.getName();
    private static final long FLUSH_SECONDS = 2;

    private final LogReaderService reader;
    private final LoggerAdmin admin;
    private final LoggerFactory loggers;
    private final boolean enabled;
    private final CountDownLatch flushed = new CountDownLatch(1);
    private final DateTimeFormatter time = DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

    @Activate
    public DebugPrinter(
            @Reference LogReaderService reader,
            @Reference LoggerAdmin admin,
            @Reference LoggerFactory loggers,
            BundleContext context) {
        this.reader = reader;
        this.admin = admin;
        this.loggers = loggers;
        enabled = Boolean.parseBoolean(context.getProperty("sigdock.debug"));
    }

    @Activate
    void start() {
        if (enabled) {
            Map<String, LogLevel> levels = new HashMap<>(Map.of(Logger.ROOT_LOGGER_NAME, LogLevel.DEBUG));
            LIBRARIES.forEach(name -> levels.put(name, LogLevel.INFO));
            admin.getLoggerContext(null).setLogLevels(levels);
            reader.addLogListener(this);
        }
    }

    @Override
    public void logged(LogEntry entry) {
        String logger = entry.getLoggerName();
        if (logger.equals(END_MARKER)) {
            flushed.countDown();
        } else if (FRAMEWORK_EVENTS.stream().noneMatch(logger::startsWith)) {
            Throwable cause = entry.getException();
            System.err.print(String.format(
                    Locale.ROOT,
                    "%s %-5s %s: %s%n%s",
                    time.format(Instant.ofEpochMilli(entry.getTime()).atZone(ZoneId.systemDefault())),
                    entry.getLogLevel(),
                    logger.substring(logger.lastIndexOf('.') + 1),
                    MessageText.printable(String.valueOf(entry.getMessage())),
                    cause == null ? "" : StackTraces.format(cause)));
        }
    }

    /** Entries arrive in order on the Log Service's thread, so the marker arrives after all earlier ones. */
    @Deactivate
    void stop() throws InterruptedException {
        if (enabled) {
            loggers.getLogger(END_MARKER).audit("end of the log");
            if (!flushed.await(FLUSH_SECONDS, TimeUnit.SECONDS)) {
                System.err.println("sigdock: The last entries of the log are missing.");
            }
            reader.removeLogListener(this);
        }
    }
}
