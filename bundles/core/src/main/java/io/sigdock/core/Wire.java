package io.sigdock.core;

import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Response;
import io.sigdock.api.spi.Link;
import io.sigdock.support.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One link, spoken to in whole messages. */
final class Wire {
    // A block can still be queued in buffers after its last byte was accepted, and a slow instrument drains them
    // slowly.
    private static final long MAX_BYTES_IN_FLIGHT = 1_000_000;
    private static final long NANOS_PER_BYTE_IN_FLIGHT = 10_000;

    // What a serial driver and its adapter can hold back.
    private static final long MAX_BYTES_QUEUED = 8192;

    private final Link link;
    private final Trace trace;
    private final MessageWriter writer;
    private final ResponseReader reader;
    private Duration timeout = Duration.ZERO;
    private long bytesInFlight;
    private long bytesSent;
    private boolean listening;
    private long unconfirmed;
    private String lastCommand = "";
    private volatile boolean sendingBlock;

    Wire(Link link, Trace trace) {
        this.link = link;
        this.trace = trace;
        this.writer = new MessageWriter(link);
        this.reader = new ResponseReader(link);
    }

    /** Sets how long the instrument may stay silent from now on. */
    void allow(Duration silence) {
        timeout = silence;
    }

    /** Queues a message that has no reply. It goes out with the next {@link #ask} or {@link #flush}. */
    void tell(ProgramMessage message, @Nullable Block block) throws IOException {
        trace.sent(message, block);
        sendingBlock = block != null || message.holdsBlock();
        writer.write(message, block, timeout);
        unconfirmed++;
        bytesSent += message.text().length() + (block == null ? 0 : block.length());
        lastCommand = message.summary();
        if (block != null) {
            bytesInFlight = Math.min(MAX_BYTES_IN_FLIGHT, bytesInFlight + block.length());
        }
    }

    void flush() throws IOException {
        writer.flush(timeout);
    }

    Response ask(ProgramMessage query, BlockSink blocks) throws IOException {
        trace.sent(query, null);
        writer.write(query, null, timeout);
        writer.flush(timeout);
        bytesSent += query.text().length();
        Response response = reader.read(query, blocks, silence(), firstSilence());
        trace.received(response);
        confirm();
        return response;
    }

    /** The end of the next line, whatever it holds. Only the first after a message gets time of its own. */
    String readRawLine(boolean first) throws IOException {
        if (first) {
            reader.begin(silence(), firstSilence());
        }
        String line = reader.readRawLine();
        trace.event("heard " + Words.excerpt(line));
        return line;
    }

    private Duration silence() {
        return timeout.plus(link.transferTime(Inbox.TEXT_BYTES_PER_RENEWAL));
    }

    private Duration firstSilence() {
        return silence()
                .plusNanos(bytesInFlight * NANOS_PER_BYTE_IN_FLIGHT)
                .plus(link.transferTime(Math.min(MAX_BYTES_QUEUED, bytesSent)));
    }

    /** Notes that nothing is on its way any more. */
    void confirm() {
        sendingBlock = false;
        bytesInFlight = 0;
        bytesSent = 0;
        unconfirmed = 0;
    }

    /** How many commands went out since the last reply. */
    long unconfirmed() {
        return unconfirmed;
    }

    String lastCommand() {
        return lastCommand;
    }

    /** True while a block is on its way, in either direction. Safe from any thread. */
    boolean isTransferring() {
        return sendingBlock || reader.isInBlock();
    }

    boolean isQuiet() {
        return reader.isDrained() && link.isQuiet();
    }

    boolean keepsLateReplies() {
        return link.keepsLateReplies();
    }

    Optional<String> whyNoBlocks() {
        return link.whyNoBlocks();
    }

    Set<BusOperation> operations() {
        return link instanceof Link.BusAccess bus ? Set.copyOf(bus.operations()) : Set.of();
    }

    void perform(BusOperation operation) throws IOException {
        trace.event("bus " + operation);
        ((Link.BusAccess) link).perform(operation, timeout);
        if (operation == BusOperation.CLEAR) {
            writer.discard();
            reader.discard();
            confirm();
        }
    }

    void clearIfAble() {
        try {
            if (operations().contains(BusOperation.CLEAR)) {
                perform(BusOperation.CLEAR);
            }
        } catch (IOException ignored) {
            // The next message shows whether the link works.
        }
    }

    int serialPoll() throws IOException {
        int status = ((Link.BusAccess) link).serialPoll(timeout) & 0xFF;
        trace.event("bus POLL: " + status);
        return status;
    }

    boolean listen(Runnable onRequest) throws IOException {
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

    void idle() {
        link.idle();
    }

    void close() {
        link.close();
    }
}
