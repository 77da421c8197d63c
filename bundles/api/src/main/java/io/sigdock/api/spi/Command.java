package io.sigdock.api.spi;

import org.osgi.annotation.versioning.ConsumerType;

/** A command of the command line. Mark the component with {@link SigdockCommand}. */
@ConsumerType
public interface Command {
    /**
     * Runs the command. A {@link io.sigdock.api.SigdockException} is printed for it, and sets the exit code.
     *
     * @return the exit code
     */
    int run(Invocation invocation);
}
