package io.sigdock.logging;

import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/** An SLF4J logger that writes to the Log Service while that runs, and otherwise drops its entries. */
public final class ForwardingLogger extends LegacyAbstractLogger {
    /** Keeps the Log Service's types out of this class, which must load without them. */
    interface Sink {
        boolean isEnabled(String logger, Level level);

        void log(String logger, Level level, String message, @Nullable Throwable cause);
    }

    // Static, as SLF4J's loggers are. Each framework has its own copy of this class.
    private static volatile @Nullable Sink sink;

    public ForwardingLogger(String name) {
        this.name = name;
    }

    static void sendTo(@Nullable Sink value) {
        sink = value;
    }

    private boolean isEnabled(Level level) {
        Sink current = sink;
        return current != null && current.isEnabled(name, level);
    }

    @Override
    public boolean isTraceEnabled() {
        return isEnabled(Level.TRACE);
    }

    @Override
    public boolean isDebugEnabled() {
        return isEnabled(Level.DEBUG);
    }

    @Override
    public boolean isInfoEnabled() {
        return isEnabled(Level.INFO);
    }

    @Override
    public boolean isWarnEnabled() {
        return isEnabled(Level.WARN);
    }

    @Override
    public boolean isErrorEnabled() {
        return isEnabled(Level.ERROR);
    }

    @Override
    protected String getFullyQualifiedCallerName() {
        return ForwardingLogger.class.getName();
    }

    @Override
    protected void handleNormalizedLoggingCall(
            Level level,
            @Nullable Marker marker,
            String pattern,
            Object @Nullable [] arguments,
            @Nullable Throwable cause) {
        Sink current = sink;
        if (current != null) {
            current.log(name, level, String.valueOf(MessageFormatter.basicArrayFormat(pattern, arguments)), cause);
        }
    }
}
