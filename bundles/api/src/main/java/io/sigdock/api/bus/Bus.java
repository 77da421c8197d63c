package io.sigdock.api.bus;

import io.sigdock.api.Subscription;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/** The bus operations of one connection. Closing it closes the connection. */
@ProviderType
public interface Bus extends AutoCloseable {
    /** What this connection's transport can do. */
    Set<BusOperation> operations();

    /**
     * Carries an operation out. A lock is taken again after a reconnect or a swap, which leaves a short gap.
     *
     * @throws io.sigdock.api.BadInputException naming a transport that can, if this one cannot
     */
    void perform(BusOperation operation);

    /** The status byte, by {@link BusOperation#POLL}. Bit 6 shows a service request, and the poll clears it. */
    int serialPoll();

    /**
     * Calls the listener when the instrument may have requested service, and after each reconnect. It runs on a thread of
     * the transport, so it must only wake another.
     *
     * @return nothing if this transport has no service requests
     */
    Optional<Subscription> onServiceRequest(Runnable listener);

    @Override
    void close();
}
