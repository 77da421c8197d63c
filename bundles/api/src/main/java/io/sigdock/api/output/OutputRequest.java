package io.sigdock.api.output;

import org.osgi.annotation.versioning.ProviderType;

/**
 * One request of a user, served on one thread. Each RF on that the thread makes until {@link #close} counts as asked for
 * when the request was opened, so an off during earlier work, such as reading a file, cancels it.
 */
@ProviderType
public interface OutputRequest extends AutoCloseable {
    /**
     * Cancels the request's ons that have not been sent. Safe from any thread.
     *
     * @param reason follows "because", as in "the controller is stopping"
     */
    void cancel(String reason);

    /** For a request that is relayed for another sigdock, which may hold the instrument's lock itself. */
    OutputRequest withoutLock();

    @Override
    void close();
}
