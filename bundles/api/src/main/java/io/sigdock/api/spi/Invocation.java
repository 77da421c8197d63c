package io.sigdock.api.spi;

import io.sigdock.api.ConnectOptions;
import io.sigdock.api.Dock;
import io.sigdock.api.Subscription;
import java.io.InputStream;
import java.io.PrintStream;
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

    InputStream in();

    /** For results. */
    PrintStream out();

    /** For notes, progress and errors. */
    PrintStream err();
}
