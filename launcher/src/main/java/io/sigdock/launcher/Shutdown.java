package io.sigdock.launcher;

import io.sigdock.api.spi.Program;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Stops the command and the framework when the process ends, also on Ctrl-C or SIGTERM, and also during the start. */
final class Shutdown implements Runnable {
    private static final long START_PATIENCE_SECONDS = 10;

    private final CountDownLatch startEnded = new CountDownLatch(1);
    private volatile @Nullable Platform platform;
    private @Nullable Program program;
    private boolean requested;

    /** Starts a platform, and returns its command line. Returns nothing if the process is ending, so that no command begins. */
    Optional<Program> start(LaunchOptions options) {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(this, "sigdock-shutdown"));
        } catch (IllegalStateException alreadyEnding) {
            return Optional.empty();
        }
        try {
            return admit(Platform.start(options, made -> platform = made).program());
        } finally {
            startEnded.countDown();
        }
    }

    private synchronized Optional<Program> admit(Program started) {
        if (!requested) {
            program = started;
        }
        return Optional.ofNullable(program);
    }

    private synchronized Optional<Program> request() {
        requested = true;
        return Optional.ofNullable(program);
    }

    @Override
    public void run() {
        Optional<Program> running = request();
        boolean started = awaitStart();
        Platform made = platform;
        if (made != null && started) {
            // Core lets a change that it has cancelled end before it closes the connections.
            try (made) {
                running.ifPresent(Program::stop);
            }
        } else if (made != null) {
            // A bundle is stuck in its start, and would block the framework's stop too.
            made.deleteScratch();
        }
    }

    private boolean awaitStart() {
        try {
            return startEnded.await(START_PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
