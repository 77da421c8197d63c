package io.sigdock.core.discovery;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.Dock;
import io.sigdock.api.Listener;
import io.sigdock.api.SigdockException;
import io.sigdock.api.discovery.Discovery;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.BundleStarter;
import io.sigdock.api.spi.Finder;
import io.sigdock.api.spi.StartsProviders;
import io.sigdock.core.service.LazyBundleStarter;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.ComponentServiceObjects;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs every finder, and turns what they saw into one row for each instrument. */
@Component
@StartsProviders(of = Finder.class, forTypes = Discovery.class)
public final class DiscoveryService implements Discovery {
    private static final Logger LOG = LoggerFactory.getLogger(DiscoveryService.class);
    private static final int THREADS = 16;
    // For finders that must load a driver, or close a responder, beside waiting for answers.
    private static final Duration GRACE = Duration.ofSeconds(10);

    private final Dock dock;
    private final LazyBundleStarter bundles;

    /** Only a search loads their classes. */
    @Reference
    private volatile List<ComponentServiceObjects<Finder>> finders = List.of();

    private interface Step {
        void take() throws IOException;
    }

    @Activate
    public DiscoveryService(
            @Reference Dock dock,
            @Reference(cardinality = ReferenceCardinality.OPTIONAL) @Nullable BundleStarter launcher) {
        bundles = new LazyBundleStarter(launcher);
        this.dock = dock;
    }

    @Override
    public List<Found> discover(List<String> interfaces, Duration patience, Listener listener) {
        DiscoveryResults seen = new DiscoveryResults(networks(interfaces), Durations.requireTimeout(patience));
        Map<ComponentServiceObjects<Finder>, Finder> borrowed = new LinkedHashMap<>();
        try {
            finders.forEach(provider -> borrowed.computeIfAbsent(provider, ComponentServiceObjects::getService));
            return search(List.copyOf(borrowed.values()), seen, patience, listener);
        } finally {
            borrowed.forEach(DiscoveryService::release);
        }
    }

    private static void release(ComponentServiceObjects<Finder> provider, Finder finder) {
        try {
            provider.ungetService(finder);
        } catch (IllegalStateException | IllegalArgumentException e) {
            LOG.debug("a finder's bundle stopped during the search, which released the finder", e);
        }
    }

    private List<Found> search(List<Finder> all, DiscoveryResults seen, Duration patience, Listener listener) {
        if (all.isEmpty()) {
            throw bundles.missing("Discovery", Finder.class);
        }
        runInParallel(all.stream().map(finder -> () -> finder.find(seen)), seen);
        runInParallel(
                seen.hosts().stream().flatMap(host -> all.stream().map(finder -> () -> finder.describe(host, seen))),
                seen);
        runInParallel(seen.unidentified().stream().map(place -> () -> identify(place, patience)), seen);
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

    private static void runInParallel(Stream<Step> steps, DiscoveryResults seen) {
        List<Callable<Boolean>> tasks = steps.<Callable<Boolean>>map(step -> () -> {
                    try {
                        step.take();
                    } catch (IOException | RuntimeException | LinkageError e) {
                        LOG.debug("a search failed", e);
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
        } catch (SocketException e) {
            LOG.debug("cannot list the network interfaces", e);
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
