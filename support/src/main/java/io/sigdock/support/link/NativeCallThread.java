package io.sigdock.support.link;

import io.sigdock.support.MessageText;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Makes a link's native calls, which ignore interrupts, on one thread, so that a caller can give up on them. */
public final class NativeCallThread {
    private static final Duration GRACE = Duration.ofSeconds(2);

    /** A call into a driver. */
    public interface Call<T> {
        T make() throws IOException;
    }

    private final ExecutorService thread;
    private volatile CompletableFuture<?> current = CompletableFuture.completedFuture(true);
    private volatile boolean busy;

    public NativeCallThread(String name) {
        thread = Executors.newSingleThreadExecutor(work -> Threads.daemon(name, work));
    }

    /** Makes a call that should keep the timeout by itself, and waits a little longer than that. */
    public <T> T call(Duration timeout, Call<T> call) throws IOException {
        CompletableFuture<T> result = submit(call);
        try {
            return result.get(timeout.plus(GRACE).toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw e.getCause() instanceof IOException failure ? failure : new IOException(MessageText.reason(e), e);
        } catch (TimeoutException e) {
            throw new InterruptedIOException("the driver did not return");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the thread was interrupted", e);
        }
    }

    private synchronized <T> CompletableFuture<T> submit(Call<T> call) throws IOException {
        if (thread.isShutdown() || busy) {
            throw new IOException(
                    thread.isShutdown() ? "the link was closed" : "the driver is stuck in an earlier call");
        }
        CompletableFuture<T> result = new CompletableFuture<>();
        current = result;
        busy = true;
        thread.execute(() -> {
            try {
                T value = call.make();
                busy = false;
                result.complete(value);
            } catch (IOException | RuntimeException | LinkageError e) {
                busy = false;
                result.completeExceptionally(e);
            }
        });
        return result;
    }

    /** Fails the caller that is waiting, and releases the device: at once if it is idle, or else when its call returns. */
    public void close(Runnable release) {
        synchronized (this) {
            if (thread.isShutdown()) {
                return;
            }
            thread.execute(release);
            thread.shutdown();
            current.completeExceptionally(new IOException("the link was closed"));
        }
        try {
            thread.awaitTermination(busy ? 0 : GRACE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
