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

    /** One file, with its markers and header. {@code replaces} is true if the step overwrites or deletes data. */
    record Step(Action action, String subject, long bytes, boolean replaces) {}

    List<Step> steps();

    /** The local files that it writes, side files included. */
    List<Path> localOutputs();

    /** Why it runs only when forced. */
    Optional<String> objection();

    /** Carries the plan out. After a failure, the connection's listener is told which steps were done. */
    void run(boolean force, Progress progress);

    default void run() {
        run(false, Progress.NONE);
    }

    /** The progress so far, as text. It may be called from any thread. */
    String standing();
}
