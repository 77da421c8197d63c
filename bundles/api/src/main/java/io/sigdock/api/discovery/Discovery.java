package io.sigdock.api.discovery;

import io.sigdock.api.Address;
import io.sigdock.api.Identity;
import io.sigdock.api.Listener;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Looks for instruments in every way that the running bundles know. Get it from {@link io.sigdock.api.Dock#service}. */
@ProviderType
public interface Discovery {
    /**
     * Searches, and asks each instrument that answers for its identity. Serial ports are listed, and not opened.
     *
     * @param interfaces the names of the network interfaces to search; none for all
     * @param patience how long to wait for answers
     * @param listener is told which searches ran, and which could not
     */
    List<Found> discover(List<String> interfaces, Duration patience, Listener listener);

    /** One instrument, or a port that may have one. */
    @ProviderType
    interface Found {
        Optional<Identity> identity();

        /** Every way to reach it. */
        List<Address> addresses();

        /** A description of the port, or why the identity is unknown; otherwise empty. */
        String remark();
    }
}
