package io.sigdock.api.output;

import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Response;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/**
 * For drivers: the gate that every change of an instrument's output passes. All connections to the instrument from this
 * computer share its state, whichever process made them.
 */
@ProviderType
public interface OutputGate {
    /**
     * Holds the connection and the instrument's lock for the steps, and for the rest of any {@link Connection#hold} around
     * them. The steps' messages are not inspected as raw SCPI.
     *
     * @param switchesOn true if an off should also end the wait for the lock
     * @throws io.sigdock.api.ConnectionException if another process keeps the lock for too long
     */
    <T> T change(boolean switchesOn, Supplier<T> steps);

    /** The permit for an on that was asked for when this thread's request, hold or change began. */
    Permit permit();

    /** The site's limits for this instrument, as they are now. */
    OutputLimits limits();

    /** Cancels every on that has been asked for so far. Sends no command. */
    void cancelOns();

    /** True if another thread or process is using the instrument, so that a change would have to wait. */
    boolean isBusy();

    /**
     * Cancels every earlier on, and sends the batch ahead of the queue, with no error check. It aborts an exchange that is
     * in the way. The batch may be sent more than once.
     */
    Response switchOff(Batch off);

    /** The same for a change that has failed, without cancelling the ons of others. */
    Response switchOffAfterFailure(Batch off);

    /**
     * Call it between the parts of a transfer that does not use the connection. *
     *
     * @throws io.sigdock.api.CancelledException if an off has cancelled this change's on, or sigdock is closing
     */
    void checkTransfer();

    /** Records the crest factor of a waveform in the instrument's memory, or that it is no longer known. */
    void recordCrestFactor(String waveform, Optional<Decibels> crestFactor);

    /** The value last given to {@link #recordCrestFactor} on this computer. */
    Optional<Decibels> crestFactor(String waveform);

    /** The right to switch RF on, until something cancels it. */
    @ProviderType
    interface Permit {
        /**
         * Checks the permit. From now on, an off also aborts this change's transfers.
         *
         * @throws io.sigdock.api.CancelledException if it has been cancelled
         */
        void check();

        /**
         * Checks the permit, runs the one exchange that switches RF on, and checks again. An off that arrives meanwhile is
         * repeated after the exchange. If this fails after {@code exchange} began, the caller must switch RF off.
         */
        <T> T switchOn(Supplier<T> exchange);
    }
}
