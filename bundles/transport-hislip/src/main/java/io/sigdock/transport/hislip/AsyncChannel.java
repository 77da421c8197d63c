package io.sigdock.transport.hislip;

import io.sigdock.support.Words;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.Threads;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A session's second connection. It has one reader, because a service request can come while a reply is awaited. */
final class AsyncChannel implements AutoCloseable {
    private static final int SERVICE_REQUEST = 20;
    private static final int INTERRUPTED = 14;
    private static final int MAX_UNCLAIMED = 64;

    private final Frames frames;
    private final BlockingQueue<Optional<Frames.Header>> replies = new ArrayBlockingQueue<>(MAX_UNCLAIMED);
    private final Thread reader;
    private volatile Runnable onRequest = () -> {};
    private volatile @Nullable String failure;

    AsyncChannel(Frames frames) {
        this.frames = frames;
        reader = Threads.start("hislip-async", this::read);
    }

    void onRequest(Runnable listener) {
        onRequest = listener;
    }

    boolean isAlive() {
        return failure == null;
    }

    private void read() {
        while (failure == null) {
            try {
                Frames.Header message = frames.next(Deadline.in(Duration.ofDays(1)));
                if (message.type() == SERVICE_REQUEST) {
                    onRequest.run();
                } else if (message.type() != INTERRUPTED && !replies.offer(Optional.of(message))) {
                    throw new ProtocolException("it sends replies that nobody asked for");
                }
            } catch (InterruptedIOException ignored) {
                // A quiet day.
            } catch (IOException e) {
                failure = Words.reason(e);
                replies.offer(Optional.empty());
            }
        }
    }

    /** Replies carry no number, so after a timeout none can be trusted, and the channel closes. */
    Frames.Header ask(int type, int control, int parameter, int replyType, Duration timeout) throws IOException {
        frames.send(type, control, parameter, timeout);
        try {
            Optional<Frames.Header> reply = failure != null && replies.isEmpty()
                    ? Optional.empty()
                    : replies.poll(timeout.toNanos(), TimeUnit.NANOSECONDS);
            if (reply == null) {
                frames.close();
                throw new InterruptedIOException("no reply");
            }
            Frames.Header header = reply.orElseThrow(() -> new IOException(failure));
            if (header.type() != replyType) {
                throw new ProtocolException(
                        "it sent HiSLIP message " + header.type() + " where " + replyType + " was due");
            }
            return header;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the thread was interrupted", e);
        }
    }

    @Override
    public void close() {
        frames.close();
        Threads.join(reader);
    }
}
