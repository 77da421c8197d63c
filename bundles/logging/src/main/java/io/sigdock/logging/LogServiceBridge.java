package io.sigdock.logging;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;
import org.slf4j.event.Level;

/** Connects the SLF4J loggers to the Log Service. It is also the log of the launcher, which has no SLF4J. */
@Component(immediate = true, service = BiConsumer.class, property = "sigdock.log=launcher")
public final class LogServiceBridge implements ForwardingLogger.Sink, BiConsumer<String, @Nullable Throwable> {
    private static final String LAUNCHER = "io.sigdock.launcher";

    private final LoggerFactory factory;
    private final Map<String, Logger> loggers = new ConcurrentHashMap<>();

    @Activate
    public LogServiceBridge(@Reference LoggerFactory factory) {
        this.factory = factory;
    }

    @Activate
    void start() {
        ForwardingLogger.sendTo(this);
    }

    @Deactivate
    void stop() {
        ForwardingLogger.sendTo(null);
    }

    @Override
    public void accept(String message, @Nullable Throwable cause) {
        log(LAUNCHER, cause == null ? Level.INFO : Level.WARN, message, cause);
    }

    private Logger logger(String name) {
        return loggers.computeIfAbsent(name, factory::getLogger);
    }

    @Override
    public boolean isEnabled(String name, Level level) {
        Logger logger = logger(name);
        return switch (level) {
            case TRACE -> logger.isTraceEnabled();
            case DEBUG -> logger.isDebugEnabled();
            case INFO -> logger.isInfoEnabled();
            case WARN -> logger.isWarnEnabled();
            case ERROR -> logger.isErrorEnabled();
        };
    }

    @Override
    public void log(String name, Level level, String message, @Nullable Throwable cause) {
        Logger logger = logger(name);
        // As an argument, because the Log Service would read braces in the message as placeholders.
        Object[] arguments = cause == null ? new Object[] {message} : new Object[] {message, cause};
        switch (level) {
            case TRACE -> logger.trace("{}", arguments);
            case DEBUG -> logger.debug("{}", arguments);
            case INFO -> logger.info("{}", arguments);
            case WARN -> logger.warn("{}", arguments);
            case ERROR -> logger.error("{}", arguments);
        }
    }
}
