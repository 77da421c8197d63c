package io.sigdock.core.site;

import static java.util.Objects.requireNonNull;

import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.Threads;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells whether two spellings mean one host, with a bound on the wait for the name service. Thread-safe. */
public final class HostResolver {
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final Duration KEPT = Duration.ofSeconds(30);
    private static final int LOOKUPS_AT_ONCE = 16;
    // Any other spelling of an address, such as 127.000.000.001, is read by the resolver that the transports use.
    private static final Pattern PLAIN_IPV4 = Pattern.compile("(0|[1-9]\\d{0,2})(\\.(0|[1-9]\\d{0,2})){3}");

    private record Lookup(CompletableFuture<List<String>> addresses, Deadline patience, Deadline expiry) {}

    private final Function<String, List<String>> nameService;
    private final Duration patience;
    private final Map<String, Lookup> lookups = new ConcurrentHashMap<>();

    public HostResolver() {
        this(HostResolver::askSystem, PATIENCE);
    }

    public HostResolver(Function<String, List<String>> nameService, Duration patience) {
        this.nameService = nameService;
        this.patience = patience;
    }

    private static boolean isName(String host) {
        return !host.isEmpty() && !PLAIN_IPV4.matcher(host).matches();
    }

    /** Starts looking the names up side by side, so that a dead name server costs one wait. */
    synchronized void lookUp(Collection<String> hosts) {
        List<String> names = hosts.stream()
                .filter(host -> isName(host)
                        && (!lookups.containsKey(host)
                                || lookups.get(host).expiry().hasPassed()))
                .distinct()
                .toList();
        if (names.isEmpty()) {
            return;
        }
        ExecutorService threads = Executors.newFixedThreadPool(LOOKUPS_AT_ONCE, work -> Threads.daemon("lookup", work));
        names.forEach(name -> lookups.put(
                name,
                new Lookup(
                        CompletableFuture.supplyAsync(() -> nameService.apply(name), threads),
                        Deadline.in(patience),
                        Deadline.in(KEPT))));
        threads.shutdown();
    }

    boolean areOne(String host, String other) {
        return host.equals(other) || !Collections.disjoint(addressesOf(host), addressesOf(other));
    }

    /** None for a name that is unknown, or is not found in time. */
    List<String> addressesOf(String host) {
        if (!isName(host)) {
            return List.of(host);
        }
        lookUp(List.of(host));
        Lookup lookup = requireNonNull(lookups.get(host));
        lookup.patience().await(lookup.addresses()::isDone);
        return lookup.addresses().getNow(List.of());
    }

    private static List<String> askSystem(String name) {
        try {
            return Stream.of(InetAddress.getAllByName(name))
                    .map(InetAddress::getHostAddress)
                    .toList();
        } catch (UnknownHostException e) {
            return List.of();
        }
    }
}
