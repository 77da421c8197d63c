package io.sigdock.core.message;

import io.sigdock.api.Listener;
import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Response;
import io.sigdock.api.spi.Link;
import io.sigdock.support.MessageText;
import io.sigdock.support.scpi.SlowOperation;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sends and receives whole messages on one link. */
public final class MessageChannel {
    // A block can still be queued in buffers after its last byte was accepted, and a slow instrument drains them
    // slowly.
    private static final long MAX_BYTES_IN_FLIGHT = 1_000_000;
    private static final long NANOS_PER_BYTE_IN_FLIGHT = 10_000;

    // The bytes that a serial driver and its adapter can buffer.
    private static final long MAX_BYTES_QUEUED = 8192;

    /** The instrument has refused a bus operation. The link is still usable. */
    public static final class NotSupportedException extends IOException {
        private static final long serialVersionUID = 1L;

        NotSupportedException(UnsupportedOperationException cause) {
            super(MessageText.reason(cause), cause);
        }
    }

    private final Link link;
    private final Trace trace;
    private final MessageWriter writer;
    private final ResponseReader reader;
    private final SlowOperationTimeout slow;
    private Duration timeout = Duration.ZERO;
    private long bytesInFlight;
    private long bytesSent;
    private boolean listening;
    private long unconfirmed;
    private String lastCommand = "";
    private volatile boolean sendingBlock;

    public MessageChannel(Link link, Trace trace, Listener listener) {
        this.slow = new SlowOperationTimeout(listener);
        this.link = link;
        this.trace = trace;
        this.writer = new MessageWriter(link);
        this.reader = new ResponseReader(link);
    }

    /** Sets how long the instrument may stay silent from now on. */
    public void allow(Duration silence) {
        timeout = silence;
    }

    public Duration timeout() {
        return timeout;
    }

    /** Queues a message that has no reply. It goes out with the next {@link #ask} or {@link #flush}. */
    public void tell(ProgramMessage message, @Nullable Block block) throws IOException {
        trace.sent(message, block);
        sendingBlock = block != null || message.holdsBlock();
        write(message, block);
        reader.commandSent(message);
        unconfirmed++;
        bytesSent += message.text().length() + (block == null ? 0 : block.length());
        lastCommand = message.summary();
        if (block != null) {
            bytesInFlight = Math.min(MAX_BYTES_IN_FLIGHT, bytesInFlight + block.length());
        }
    }

    private void write(ProgramMessage message, @Nullable Block block) throws IOException {
        // Before this message counts as slow, so that a stall inside its block is found in the ordinary time.
        writer.write(message, block, slow.timeout(timeout));
        slow.expect(message, block);
        // On a bus, the write of a message's last byte lasts until the instrument has carried it out.
        if (link.marksEnds()) {
            flush();
        }
    }

    public void flush() throws IOException {
        slow.begin(timeout);
        writer.flush(slow.timeout(timeout));
    }

    public Response ask(ProgramMessage query, BlockSink blocks) throws IOException {
        trace.sent(query, null);
        write(query, null);
        flush();
        bytesSent += query.text().length();
        return readReply(query, blocks);
    }

    public Response readReply(ProgramMessage query, BlockSink blocks) throws IOException {
        Response response = reader.read(query, blocks, silence(), firstSilence());
        trace.received(response);
        confirm();
        return response;
    }

    /** The end of the next line, whatever it holds. Only the first after a message gets time of its own. */
    public String readRawLine(boolean first) throws IOException {
        if (first) {
            reader.begin(silence(), firstSilence());
        }
        String line = reader.readRawLine();
        trace.event("heard " + MessageText.excerpt(line));
        return line;
    }

    private Duration silence() {
        return timeout.plus(link.transferTime(ReceiveBuffer.TEXT_BYTES_PER_RENEWAL));
    }

    private Duration firstSilence() {
        return slow.timeout(silence())
                .plusNanos(bytesInFlight * NANOS_PER_BYTE_IN_FLIGHT)
                .plus(link.transferTime(Math.min(MAX_BYTES_QUEUED, bytesSent)));
    }

    /** Marks the end of an exchange. */
    public void confirm() {
        slow.end();
        sendingBlock = false;
        bytesInFlight = 0;
        bytesSent = 0;
        unconfirmed = 0;
    }

    /** The slow operation that has been sent and not yet confirmed. Safe from any thread. */
    public Optional<SlowOperation> slowOperation() {
        return slow.operation();
    }

    /** How many commands went out since the last reply. */
    public long unconfirmed() {
        return unconfirmed;
    }

    public String lastCommand() {
        return lastCommand;
    }

    /** True while a block is on its way, in either direction. Safe from any thread. */
    public boolean isTransferring() {
        return sendingBlock || reader.isInBlock();
    }

    public boolean isQuiet() {
        return reader.isQuiet();
    }

    public boolean keepsLateReplies() {
        return link.keepsLateReplies();
    }

    public Optional<String> whyNoBlocks() {
        return link.whyNoBlocks();
    }

    public Set<BusOperation> operations() {
        return link instanceof Link.BusAccess bus ? Set.copyOf(bus.operations()) : Set.of();
    }

    public void perform(BusOperation operation) throws IOException {
        trace.event("bus " + operation);
        try {
            ((Link.BusAccess) link).perform(operation, timeout);
        } catch (UnsupportedOperationException e) {
            throw new NotSupportedException(e);
        }
        if (operation == BusOperation.CLEAR) {
            writer.discard();
            reader.discard();
            confirm();
        }
    }

    public boolean canClear() {
        return operations().contains(BusOperation.CLEAR);
    }

    /** Tells whether the device was cleared. If not, the next message shows whether the link works. */
    public boolean clearIfAble() {
        try {
            if (canClear()) {
                perform(BusOperation.CLEAR);
                return true;
            }
        } catch (IOException e) {
            trace.event("device clear failed: " + MessageText.reason(e));
        }
        return false;
    }

    public int serialPoll() throws IOException {
        try {
            int status = ((Link.BusAccess) link).serialPoll(timeout) & 0xFF;
            trace.event("bus POLL: " + status);
            return status;
        } catch (UnsupportedOperationException e) {
            throw new NotSupportedException(e);
        }
    }

    public boolean listen(Runnable onRequest) throws IOException {
        if (!listening && link instanceof Link.ServiceRequests requests) {
            listening = requests.listen(
                    () -> {
                        trace.event("service request");
                        onRequest.run();
                    },
                    timeout);
        }
        return listening;
    }

    public void idle() {
        slow.pause();
        link.idle();
    }

    public void close() {
        slow.pause();
        link.close();
    }
}
