package io.sigdock.lxi.ptp;

import io.sigdock.api.lxi.Event;
import io.sigdock.api.lxi.Ptp;
import io.sigdock.api.lxi.Timebase;
import io.sigdock.lxi.MulticastInterfaces;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** Combines the clocks seen on the network with the state of a local ptp4l. */
@Component
public final class PtpService implements Ptp {
    private static final int EVENT_PORT = 319;

    private final Set<Watch> watches = ConcurrentHashMap.newKeySet();

    @Override
    public Timebase localTimebase(int domain) {
        return Ptp4lClient.ask(Event.requireDomain(domain))
                .flatMap(Domain::timebase)
                .orElse(Timebase.ASSUMED);
    }

    @Override
    public Watch watch(Optional<String> networkInterface, int domain) {
        Watch watch = new PtpWatch(networkInterface, Event.requireDomain(domain));
        watches.add(watch);
        return watch;
    }

    private final class PtpWatch implements Watch {
        private final PtpDomainTracker tracker = new PtpDomainTracker();
        private final int expected;
        private @Nullable PtpSockets sockets;
        private @Nullable String limitation;

        PtpWatch(Optional<String> networkInterface, int expected) {
            this.expected = expected;
            try {
                sockets = new PtpSockets(networkInterface, expected, tracker);
            } catch (IOException e) {
                if (Ptp4lClient.ask(expected).isEmpty()) {
                    throw MulticastInterfaces.cannotListen(EVENT_PORT, e);
                }
                limitation = "Only the local ptp4l is shown. "
                        + MulticastInterfaces.cannotListen(EVENT_PORT, e).getMessage();
            }
        }

        @Override
        public List<Domain> domains() {
            Map<Integer, Domain> domains = new TreeMap<>();
            tracker.domains(Instant.now()).forEach(heard -> domains.put(heard.number(), heard));
            // ptp4l's timestamps come from the kernel or the hardware, so its values override ours.
            Ptp4lClient.ask(expected)
                    .ifPresent(local -> domains.merge(
                            expected,
                            local,
                            (heard, unused) -> new Domain(
                                    expected,
                                    local.grandmaster().or(heard::grandmaster),
                                    Stream.concat(
                                                    local.clocks().stream(),
                                                    heard.clocks().stream()
                                                            .filter(clock -> !clock.identity()
                                                                    .equals(local.clocks()
                                                                            .get(0)
                                                                            .identity())))
                                            .toList(),
                                    local.timebase().or(heard::timebase))));
            return List.copyOf(domains.values());
        }

        @Override
        public List<String> warnings() {
            return Stream.concat(
                            Stream.ofNullable(limitation),
                            tracker.warnings(tracker.domains(Instant.now()), expected).stream())
                    .toList();
        }

        @Override
        public long malformed() {
            return tracker.malformed();
        }

        @Override
        public void close() {
            watches.remove(this);
            if (sockets != null) {
                sockets.close();
            }
        }
    }

    @Deactivate
    void stop() {
        watches.forEach(Watch::close);
    }
}
