package io.sigdock.api.spi;

import io.sigdock.api.Address;
import io.sigdock.api.Identity;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InterfaceAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/** One way of finding instruments. Finders run at the same time, each on its own thread. */
@ConsumerType
public interface Finder {
    /** Reports each find to the search, and returns within the search's time limit. */
    void find(Search search) throws IOException;

    /** Adds the details that it can learn about a host that any finder has found. */
    default void describe(InetAddress host, Search search) throws IOException {}

    /** One run of discovery. Thread-safe. */
    @ProviderType
    interface Search {
        /** The IPv4 addresses to search from. */
        List<InterfaceAddress> networks();

        Duration patience();

        /** An instrument on the LAN, which is asked for its identity if no finder gives one. */
        void found(InetAddress host, Address address, Optional<Identity> identity);

        /** An instrument on a bus, which is asked for its identity. */
        void found(Address address);

        /** Reports a port with an unknown device behind it. Nothing is written to it. */
        void port(Address address, String description);

        /** Tells the user what was searched, or why not. */
        void note(String text);
    }
}
