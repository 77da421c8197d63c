package io.sigdock.api.lxi;

import io.sigdock.api.Listener;
import io.sigdock.api.Subscription;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.osgi.annotation.versioning.ProviderType;

/** Publishes LXI events, and subscribes to them. Get it from {@link io.sigdock.api.Dock#service}, or as an OSGi service. */
@ProviderType
public interface Events {
    /** By UDP, to a host or a multicast group. */
    Publisher udp(Endpoint to);

    Publisher tcp(Endpoint to, Duration timeout);

    /**
     * Listens by UDP and TCP. The subscriber is called on the receiving thread, in order and without duplicates. While
     * it is busy, TCP senders wait, and UDP packets beyond the system's queue are lost, which is reported to the
     * listener.
     */
    Receiver subscribe(Endpoint at, OptionalInt domain, Consumer<Heard> subscriber, Listener listener);

    /** A received event. {@code arrival} is by this computer's clock. */
    record Heard(Event event, InetSocketAddress sender, boolean byTcp, Instant arrival) {
        /** The event as a timeline entry, at its own time or else at its arrival. */
        public Happening happening(Timebase timebase) {
            return new Happening(
                    event.time().equals(PtpTime.NONE)
                            ? Optional.of(arrival)
                            : Optional.of(timebase.toLocal(event.time())),
                    sender.getAddress().getHostAddress(),
                    "heard",
                    event.name(),
                    event.edge(),
                    "domain " + event.domain() + ", number " + event.sequence()
                            + event.fields().stream().map(field -> ", " + field).collect(Collectors.joining()));
        }
    }

    /** Thread-safe. */
    @ProviderType
    interface Publisher extends AutoCloseable {
        /** Returns the event as it was sent, with its sequence number. */
        Event send(Event event);

        @Override
        void close();
    }

    @ProviderType
    interface Receiver extends Subscription {
        /** With the port that was chosen, if 0 was asked for. */
        Endpoint endpoint();

        long delivered();

        long duplicates();

        /** Short, foreign or malformed packets. */
        long malformed();

        /** Acknowledgements, and events of other domains. */
        long ignored();

        /** The number of UDP packets that gaps in the sequence numbers show to be lost. */
        long lost();
    }
}
