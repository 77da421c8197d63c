package io.sigdock.api.spi;

import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** What the launcher runs once the bundles are up. The {@code cli} bundle provides it. */
@ConsumerType
public interface Program {
    /** Runs one command line, and returns its exit code. */
    int run(List<String> arguments, InputStream in, PrintStream out, PrintStream err);

    /** Called on another thread when the process is told to end, before the connections are closed. */
    default void stop() {}
}
