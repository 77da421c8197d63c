package org.slf4j;

import io.sigdock.logging.ForwardingLogger;
import io.sigdock.logging.Slf4jProvider;
import org.jspecify.annotations.NullMarked;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Replaces SLF4J's class of this name inside the framework. The original searches for a provider, which slows every
 * command, and obeys the system property {@code slf4j.provider}, which belongs to the host program.
 */
@NullMarked
public final class LoggerFactory {
    private LoggerFactory() {}

    public static Logger getLogger(String name) {
        return new ForwardingLogger(name);
    }

    public static Logger getLogger(Class<?> type) {
        return getLogger(type.getName());
    }

    public static ILoggerFactory getILoggerFactory() {
        return getProvider().getLoggerFactory();
    }

    /** SLF4J's {@code MDC} and {@code MarkerFactory} call this. */
    static SLF4JServiceProvider getProvider() {
        return Slf4jProvider.instance();
    }
}
