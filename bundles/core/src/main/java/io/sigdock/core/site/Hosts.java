package io.sigdock.core.site;

import io.sigdock.support.link.Threads;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells whether two spellings mean one host. A name that is not found in time stands only for itself. */
final class Hosts {
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final int LOOKUPS_AT_ONCE = 16;
    private static final Pattern IPV4 = Pattern.compile("\\d+(\\.\\d+){3}");

    private final Function<String, List<String>> nameService;
    private final Duration patience;
    private final Map<String, List<String>> addresses = new ConcurrentHashMap<>();

    Hosts() {
        this(Hosts::askSystem, PATIENCE);
    }

    Hosts(Function<String, List<String>> nameService, Duration patience) {
        this.nameService = nameService;
        this.patience = patience;
    }

    /** Side by side, so that a dead name server costs one wait. Each name is asked once. */
    void lookUp(Collection<String> hosts) {
        List<String> names = hosts.stream()
                .filter(host -> !host.isEmpty()
                        && !addresses.containsKey(host)
                        && !IPV4.matcher(host).matches())
                .distinct()
                .toList();
        if (names.isEmpty()) {
            return;
        }
        names.forEach(name -> addresses.put(name, List.of(name)));
        ExecutorService lookups = Executors.newFixedThreadPool(LOOKUPS_AT_ONCE, work -> Threads.daemon("lookup", work));
        try {
            names.forEach(name -> lookups.execute(() -> addresses.put(name, nameService.apply(name))));
            lookups.shutdown();
            lookups.awaitTermination(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            lookups.shutdownNow();
        }
    }

    boolean areOne(String host, String other) {
        return host.equals(other) || !Collections.disjoint(addressesOf(host), addressesOf(other));
    }

    private List<String> addressesOf(String host) {
        return addresses.getOrDefault(host, List.of(host));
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
