package io.sigdock.api.spi;

import io.sigdock.api.bus.BusOperation;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Moves bytes to and from one instrument, and knows nothing of their meaning. Only the core holds a link. It makes one
 * call at a time, but for {@link #close}, and passes buffers that have an array. A call's timeout may be much longer than
 * the one that the link was opened with.
 */
@ConsumerType
public interface Link extends Closeable {
    /**
     * Sends at least one byte, and moves the buffer past what was sent. The caller comes back with the rest.
     *
     * @param end true if the buffer's last byte ends a message
     * @throws java.io.InterruptedIOException if no byte could be sent in time
     */
    void send(ByteBuffer data, boolean end, Duration timeout) throws IOException;

    /**
     * Adds at least one byte to the buffer, unless it returns true.
     *
     * @return true if the instrument marked the end of its message
     * @throws java.io.InterruptedIOException if nothing came in time; the link stays usable
     * @throws java.io.EOFException if the instrument closed the link
     * @throws java.net.ProtocolException if what came breaks the link's own protocol
     */
    boolean receive(ByteBuffer into, Duration timeout) throws IOException;

    /**
     * True if the link marks the ends of messages, as GPIB's EOI does. A plain stream does not, and may be given several
     * messages at once.
     */
    default boolean marksEnds() {
        return false;
    }

    /** False if the link can tell, without waiting, that it has died or that unread bytes have arrived. */
    default boolean isQuiet() {
        return true;
    }

    /** Safe from any thread and at any time: a blocked send or receive fails at once. */
    @Override
    void close();

    /** Why this link cannot carry binary blocks, and the remedy; nothing if it can. */
    default Optional<String> whyNoBlocks() {
        return Optional.empty();
    }

    /** True if a new link can receive a reply that was meant for an old one, as on a serial line. */
    default boolean keepsLateReplies() {
        return false;
    }

    /** How long so many bytes take on a slow line. The core adds that to its timeouts. */
    default Duration transferTime(long bytes) {
        return Duration.ZERO;
    }

    /** Called when an exchange is over, well or badly, so that a link that shares its wire can hand it on. */
    default void idle() {}

    /** An optional ability. Without {@link BusOperation#CLEAR}, the core gets back in step by opening a new link. */
    @ConsumerType
    interface BusAccess {
        Set<BusOperation> operations();

        /**
         * Carries out one of {@link #operations}, other than a poll.
         *
         * @throws UnsupportedOperationException if this instrument refuses it; the link stays usable
         */
        void perform(BusOperation operation, Duration timeout) throws IOException;

        /**
         * The status byte, if {@link BusOperation#POLL} is among the operations.
         *
         * @throws UnsupportedOperationException if this instrument refuses it; the link stays usable
         */
        int serialPoll(Duration timeout) throws IOException;
    }

    /** An optional ability. */
    @ConsumerType
    interface ServiceRequests {
        /**
         * Calls back on any thread whenever the instrument may have requested service, until the link closes. The link
         * does not poll, which would clear the request. It is called once at most.
         *
         * @return false if this instrument has no service requests
         */
        boolean listen(Runnable onRequest, Duration timeout) throws IOException;
    }
}
