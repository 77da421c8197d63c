package io.sigdock.api.scpi;

import io.sigdock.api.Address;
import io.sigdock.api.Identity;
import io.sigdock.api.Instrument;
import io.sigdock.api.Listener;
import io.sigdock.api.bus.Bus;
import io.sigdock.api.output.OutputGate;
import io.sigdock.api.quantity.Power;
import java.io.OutputStream;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A conversation with one instrument. It outlives the link beneath it, so it survives timeouts, reconnects and swaps of
 * the transport. Every call is one atomic step, from any thread.
 *
 * <p>Messages are IEEE 488.2 program messages without their terminator. The error queue is checked after each, and an
 * error is thrown as an {@link io.sigdock.api.InstrumentException}. A message that got no answer is never sent again.
 * Raw SCPI is checked against the site's limits only where its entry has {@code "rawScpi": "checked"}.
 */
@ProviderType
public interface Connection extends AutoCloseable {
    Address address();

    Identity identity();

    /** The model chosen by the user or the site in place of the one in the identity. */
    Optional<String> modelOverride();

    /** The site's limit for this instrument's address or serial number. Drivers use {@link OutputGate#limits}. */
    Optional<Power> maxPower();

    /** The output gate, which a driver must pass to change the output. */
    OutputGate gate();

    /** The route for files, such as FTP, if they do not travel in SCPI blocks. */
    Optional<URI> via();

    /** How long the instrument may stay silent. */
    Duration timeout();

    /** The listener that drivers send their notes to. */
    Listener listener();

    /**
     * A typed interface of this instrument. It follows replacements of the bundle that drives it. *
     *
     * @throws io.sigdock.api.MissingBundleException if no running bundle drives that type
     */
    <T extends Instrument> T as(Class<T> type);

    /**
     * Checks that a message can be framed, and sends nothing.
     *
     * @return true if it holds a query
     * @throws io.sigdock.api.BadInputException for an open string, a line break or a block of the wrong length
     */
    boolean validate(String message);

    /**
     * Checks that the link carries binary blocks, and sends nothing.
     *
     * @throws io.sigdock.api.BadInputException naming a transport that does
     */
    void requireBlocks();

    Bus bus();

    boolean isClosed();

    /** Sends a message that holds no query. */
    void write(String message);

    /** Sends a message that holds one query or more. The response may be 16 MiB long at most. */
    Response query(String message);

    /**
     * Sends any message, and streams its response, if it has one, unchanged except for the terminator. *
     *
     * @return true if there was a response
     */
    boolean relay(String message, OutputStream response);

    /**
     * Sends a query that is answered with a block, and streams the block's data.
     *
     * @return the number of bytes
     */
    long queryBlock(String query, OutputStream data);

    /**
     * Carries out a batch in one round trip. A batch of queries alone leaves the error queue alone, unless one of them
     * goes unanswered.
     *
     * @return one answer for each query
     */
    Response run(Batch batch);

    /**
     * Asks queries that the instrument may not know, before a change. The same round trip collects earlier errors,
     * which saves the next command a round trip. *
     *
     * @return one answer for each query, or nothing if the instrument rejected any
     */
    Optional<Response> probe(List<String> queries);

    /**
     * The same for queries that are wanted one by one. It takes one round trip if all are answered, and a few more for
     * each that is not. Without error checks, it reads the error queue only in that case.
     *
     * @return the answer to each query that got one
     */
    Map<String, Answer> probeEach(List<String> queries);

    /** The faults that the instrument keeps queueing, as of the last error check. They fail no command. Sends nothing. */
    List<InstrumentError> lastingErrors();

    /** Empties the error queue, and returns what it held: 100 errors at most. */
    List<InstrumentError> takeErrors();

    /** Keeps other threads out until the steps are done. An RF off still passes, and cancels the steps' later ons. */
    <T> T hold(Supplier<T> steps);

    /** A view of this connection with another timeout, for a slow operation. */
    Connection withTimeout(Duration timeout);

    /** A view of this connection that reads the error queue only in {@link #probe} and {@link #takeErrors}. */
    Connection withoutErrorChecks();

    /**
     * Waits until unchecked commands have been taken, then closes. A call under way on another thread fails. The
     * instrument stays as it is.
     */
    @Override
    void close();
}
