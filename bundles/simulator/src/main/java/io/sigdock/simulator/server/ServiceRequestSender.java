package io.sigdock.simulator.server;

import io.sigdock.support.link.Threads;
import java.io.IOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Sends service requests (SRQ) on its own thread, so that a client that does not read them blocks no other client. */
final class ServiceRequestSender implements AutoCloseable {
    private static final int MAX_WAITING = 16;

    interface Delivery {
        void make() throws IOException;
    }

    private final ExecutorService thread = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MAX_WAITING),
            work -> Threads.daemon("sim-requests", work),
            new ThreadPoolExecutor.DiscardPolicy());

    void deliver(Delivery delivery) {
        thread.execute(() -> {
            try {
                delivery.make();
            } catch (IOException ignored) {
                // The client has gone.
            }
        });
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
