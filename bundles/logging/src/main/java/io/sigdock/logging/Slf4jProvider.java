package io.sigdock.logging;

import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** Serves SLF4J's markers and MDC. The OSGi log has a place for neither, so both are ignored. */
public final class Slf4jProvider implements SLF4JServiceProvider {
    private static final Slf4jProvider INSTANCE = new Slf4jProvider();

    private final IMarkerFactory markers = new BasicMarkerFactory();

    private Slf4jProvider() {}

    public static SLF4JServiceProvider instance() {
        return INSTANCE;
    }

    @Override
    public ILoggerFactory getLoggerFactory() {
        return ForwardingLogger::new;
    }

    @Override
    public IMarkerFactory getMarkerFactory() {
        return markers;
    }

    @Override
    public MDCAdapter getMDCAdapter() {
        return new NOPMDCAdapter();
    }

    @Override
    public String getRequestedApiVersion() {
        return "2.0.99";
    }

    @Override
    public void initialize() {}
}
