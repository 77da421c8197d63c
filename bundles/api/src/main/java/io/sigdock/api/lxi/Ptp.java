package io.sigdock.api.lxi;

import io.sigdock.api.Subscription;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Watches IEEE 1588-2008 clocks. It never sets one. Get it from {@link io.sigdock.api.Dock#service}. */
@ProviderType
public interface Ptp {
    /** Listens to every domain, and sends queries in this one and in each that it receives. A local ptp4l is asked too. */
    Watch watch(Optional<String> networkInterface, int domain);

    /** From a local ptp4l, or else this computer's clock. It sends nothing to the network. */
    Timebase localTimebase(int domain);

    @ProviderType
    interface Watch extends Subscription {
        /** The current state of each domain, by its number. */
        List<Domain> domains();

        List<String> warnings();

        /** Short, foreign or malformed packets. */
        long malformed();
    }

    /** {@code timebase} is there once this computer's offset has been measured. */
    record Domain(int number, Optional<String> grandmaster, List<Clock> clocks, Optional<Timebase> timebase) {}

    /** A port of a clock, as it describes itself. Identities are written as linuxptp does. */
    record Clock(String identity, String host, String state, Optional<Duration> offset, Optional<String> grandmaster) {}
}
