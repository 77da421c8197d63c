package io.sigdock.api.files;

import io.sigdock.api.Progress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** File operations that have been checked, and have changed nothing yet. */
@ProviderType
public interface Plan {
    /** Later versions may add more. */
    enum Action {
        SEND,
        FETCH,
        COPY,
        MOVE,
        DELETE,
        KEEP
    }

    /** One file, with its markers and header. {@code replaces} is true if something is lost by it. */
    record Step(Action action, String subject, long bytes, boolean replaces) {}

    List<Step> steps();

    /** The local files that it writes, side files included. */
    List<Path> localOutputs();

    /** Why it runs only when forced. */
    Optional<String> objection();

    /** After a failure, the connection's listener hears where things stand. */
    void run(boolean force, Progress progress);

    default void run() {
        run(false, Progress.NONE);
    }

    /** How far it has come, in words, from any thread. */
    String standing();
}
