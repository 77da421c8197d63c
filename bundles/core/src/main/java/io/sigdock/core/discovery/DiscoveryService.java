package io.sigdock.core.discovery;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.Dock;
import io.sigdock.api.Listener;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.discovery.Discovery;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Finder;
import io.sigdock.support.MessageText;
import io.sigdock.support.SpellingSuggestions;
import io.sigdock.support.link.Threads;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.osgi.service.component.ComponentServiceObjects;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Runs every finder, and turns what they saw into one row for each instrument. */
@Component
public final class DiscoveryService implements Discovery {
    private static final int THREADS = 16;
    // For finders that must load a driver, or close a responder, beside waiting for answers.
    private static final Duration GRACE = Duration.ofSeconds(10);

    private final Dock dock;

    /** Only a search loads their classes. */
    @Reference
    private volatile List<ComponentServiceObjects<Finder>> finders = List.of();

    private interface Step {
        void take() throws IOException;
    }

    @Activate
    public DiscoveryService(@Reference Dock dock) {
        this.dock = dock;
    }

    @Override
    public List<Found> discover(List<String> interfaces, Duration patience, Listener listener) {
        DiscoveryResults seen = new DiscoveryResults(networks(interfaces), Durations.requireTimeout(patience));
        List<Finder> all = finders.stream()
                .map(ComponentServiceObjects::getService)
                .filter(Objects::nonNull)
                .toList();
        if (all.isEmpty()) {
            throw new MissingBundleException("Discovery", "transport-vxi11");
        }
        together(all.stream().map(finder -> () -> finder.find(seen)), seen);
        together(
                seen.hosts().stream().flatMap(host -> all.stream().map(finder -> () -> finder.describe(host, seen))),
                seen);
        together(seen.unidentified().stream().map(place -> () -> identify(place, patience)), seen);
        seen.notes().forEach(listener::note);
        return seen.rows();
    }

    private void identify(DiscoveryResults.Place place, Duration patience) {
        for (Address address : place.addresses()) {
            try (Connection connection = dock.connect(
                    address.toString(),
                    ConnectOptions.DEFAULT.withTimeout(patience).withoutDeviceClear())) {
                place.identify(connection.identity());
                return;
            } catch (SigdockException e) {
                place.remark(MessageText.reason(e));
            }
        }
    }

    private static void together(Stream<Step> steps, DiscoveryResults seen) {
        List<Callable<Boolean>> tasks = steps.<Callable<Boolean>>map(step -> () -> {
                    try {
                        step.take();
                    } catch (IOException | RuntimeException | LinkageError e) {
                        seen.note("not searched: " + MessageText.reason(e));
                    }
                    return true;
                })
                .toList();
        ExecutorService pool = Executors.newFixedThreadPool(THREADS, work -> Threads.daemon("discovery", work));
        try {
            long limit = seen.patience()
                    .multipliedBy(1 + tasks.size() / THREADS)
                    .plus(GRACE)
                    .toNanos();
            if (pool.invokeAll(tasks, limit, TimeUnit.NANOSECONDS).stream().anyMatch(Future::isCancelled)) {
                seen.note("a search did not end in time, so the list may be incomplete");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            pool.shutdownNow();
        }
    }

    private static List<InterfaceAddress> networks(List<String> names) {
        List<InterfaceAddress> networks = new ArrayList<>();
        List<String> known = new ArrayList<>();
        try {
            for (NetworkInterface card : NetworkInterface.networkInterfaces().toList()) {
                known.add(card.getName());
                if (card.isUp() && (names.isEmpty() || names.contains(card.getName()))) {
                    card.getInterfaceAddresses().stream()
                            .filter(each -> each.getAddress() instanceof Inet4Address)
                            .forEach(networks::add);
                }
            }
        } catch (SocketException ignored) {
            // A computer without a network can still have USB and GPIB.
        }
        for (String name : names) {
            if (!known.contains(name)) {
                throw new BadInputException("There is no network interface " + MessageText.excerpt(name)
                        + " with an address. " + SpellingSuggestions.advice(name, known));
            }
        }
        return networks;
    }
}
