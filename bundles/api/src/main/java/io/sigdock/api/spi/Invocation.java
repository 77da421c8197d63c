package io.sigdock.api.spi;

import io.sigdock.api.ConnectOptions;
import io.sigdock.api.Dock;
import io.sigdock.api.Subscription;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** One run of a {@link Command}. */
@ProviderType
public interface Invocation {
    /** What followed the command's name, without the options that every command takes. */
    List<String> arguments();

    Dock dock();

    /** What {@code --timeout}, {@code --trace} and {@code --model} asked for, with notes going to {@link #err}. */
    ConnectOptions connectOptions();

    /** True if results are wanted as JSON. */
    boolean json();

    /** Runs the action if the user stops sigdock, as by Ctrl-C, while its connections are still open. */
    Subscription onStop(Runnable action);

    /**
     * Declares a local file that the command reads, with its side files. Call it before connecting, which opens the trace.
     *
     * @throws io.sigdock.api.BadInputException if the trace or a declared output would overwrite it
     */
    void reads(Path file);

    /**
     * Declares a local file that the command writes.
     *
     * @throws io.sigdock.api.BadInputException if it is a declared input, another output, or the site's configuration
     */
    void writes(Path file);

    InputStream in();

    /** For results. */
    PrintStream out();

    /** For notes, progress and errors. */
    PrintStream err();
}
