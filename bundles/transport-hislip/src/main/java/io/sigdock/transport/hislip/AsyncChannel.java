package io.sigdock.transport.hislip;

import io.sigdock.support.MessageText;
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
    private static final int INTERRUPTED = 14;
    private static final int LOCK_INFO = 24;
    private static final int MAX_UNCLAIMED = 64;

    private final HislipFraming frames;
    private final BlockingQueue<Optional<HislipFraming.Header>> replies = new ArrayBlockingQueue<>(MAX_UNCLAIMED);
    private final Thread reader;
    private volatile Runnable onRequest = () -> {};
    private volatile @Nullable String failure;

    AsyncChannel(HislipFraming frames) {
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
                HislipFraming.Header message = frames.next(Deadline.in(Duration.ofDays(1)));
                if (message.type() == HislipFraming.SERVICE_REQUEST) {
                    onRequest.run();
                } else if (message.type() != INTERRUPTED && !replies.offer(Optional.of(message))) {
                    throw new ProtocolException("it sends replies that nobody asked for");
                }
            } catch (HislipFraming.RefusedException e) {
                replies.offer(Optional.of(new HislipFraming.Header(HislipFraming.ERROR, 0, 0)));
            } catch (InterruptedIOException ignored) {
                // A quiet day.
            } catch (IOException e) {
                failure = MessageText.reason(e);
                replies.offer(Optional.empty());
            }
        }
    }

    /** Replies carry no number, so after a timeout none can be trusted, and the channel closes. */
    HislipFraming.Header ask(int type, int control, int parameter, int replyType, Duration timeout) throws IOException {
        Optional<HislipFraming.Header> reply = exchange(type, control, parameter, replyType, timeout);
        if (reply.isEmpty()) {
            frames.close();
            throw new InterruptedIOException("no reply");
        }
        return reply.get();
    }

    /** False also if the server does not say. A late answer is known by its type, so the channel stays open. */
    boolean isLocked(Duration timeout) throws IOException {
        try {
            return exchange(LOCK_INFO, 0, 0, LOCK_INFO + 1, timeout)
                    .filter(reply -> reply.control() == 1)
                    .isPresent();
        } catch (UnsupportedOperationException e) {
            return false;
        }
    }

    private Optional<HislipFraming.Header> exchange(
            int type, int control, int parameter, int replyType, Duration timeout) throws IOException {
        // An unsolicited error is not the reply to this request.
        replies.removeIf(reply ->
                reply.filter(header -> header.type() == HislipFraming.ERROR).isPresent());
        frames.send(type, control, parameter, timeout);
        Deadline deadline = Deadline.in(timeout);
        try {
            while (true) {
                Optional<HislipFraming.Header> reply = failure != null && replies.isEmpty()
                        ? Optional.empty()
                        : replies.poll(deadline.nanoTime() - System.nanoTime(), TimeUnit.NANOSECONDS);
                if (reply == null) {
                    return Optional.empty();
                }
                int found = reply.orElseThrow(() -> new IOException(failure)).type();
                if (found == replyType) {
                    return reply;
                }
                if (found == HislipFraming.ERROR) {
                    throw new UnsupportedOperationException("it refused HiSLIP message " + type);
                }
                if (found != LOCK_INFO + 1 || deadline.hasPassed()) {
                    throw new ProtocolException("it sent HiSLIP message " + found + " where " + replyType + " was due");
                }
            }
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
