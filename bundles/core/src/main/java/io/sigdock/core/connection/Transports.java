package io.sigdock.core.connection;

import io.sigdock.api.Address;
import io.sigdock.api.spi.Link;
import io.sigdock.api.spi.SigdockTransport;
import io.sigdock.api.spi.Transport;
import io.sigdock.core.service.LazyBundleStarter;
import io.sigdock.core.service.RankedServices;
import io.sigdock.core.site.DefaultPorts;
import io.sigdock.support.MessageText;
import io.sigdock.support.link.Threads;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The running transports, and the connections that use each one. */
public final class Transports {
    private record Provider(Transport transport, List<String> schemes, List<String> settings, boolean exclusive) {
        boolean serves(Address address) {
            return schemes.stream().anyMatch(address.scheme()::equalsIgnoreCase);
        }
    }

    private final RankedServices<Provider> providers = new RankedServices<>();
    private final RecentCloses recentCloses = new RecentCloses();
    private final Map<LinkManager, Provider> borrowers = new HashMap<>();

    private final LazyBundleStarter bundles;
    private final DefaultPorts ports;

    public Transports(LazyBundleStarter bundles, DefaultPorts ports) {
        this.bundles = bundles;
        this.ports = ports;
    }

    public synchronized void add(Transport transport, Map<String, Object> properties) {
        List<String> schemes = strings(properties.get(SigdockTransport.PREFIX_ + "schemes"));
        List<String> settings = strings(properties.get(SigdockTransport.PREFIX_ + "settings"));
        boolean exclusive = Boolean.TRUE.equals(properties.get(SigdockTransport.PREFIX_ + "exclusive"));
        List<String> defaultPorts = strings(properties.get(SigdockTransport.PREFIX_ + "defaultPorts"));
        schemes.forEach(scheme -> ports.add(scheme, defaultPorts));
        providers.add(new Provider(transport, schemes, settings, exclusive), properties);
        notifyAll();
    }

    /** Returns once every connection on this transport has finished its exchange and closed its link. */
    public void retire(Transport transport) {
        List<LinkManager> lines;
        synchronized (this) {
            providers.removeIf(provider -> provider.transport() == transport);
            lines = borrowers.entrySet().stream()
                    .filter(loan -> loan.getValue().transport() == transport)
                    .map(Map.Entry::getKey)
                    .toList();
        }
        // In parallel, because one connection may be in a long download, or be waiting for another to close.
        lines.stream()
                .map(links ->
                        CompletableFuture.runAsync(() -> links.leave(transport), work -> Threads.start("swap", work)))
                .toList()
                .forEach(CompletableFuture::join);
    }

    RecentCloses recentCloses() {
        return recentCloses;
    }

    /** Opens a link. An installed VISA is tried for a USB or GPIB instrument that the system's driver cannot reach. */
    Link open(LinkManager links, Map<String, String> settings, Duration timeout, Duration patience)
            throws IOException, InterruptedException {
        Address address = links.address();
        Transport best = borrow(links, patience);
        try {
            return best.open(address, settings, timeout);
        } catch (IOException first) {
            Provider visa = candidates(address).stream()
                    .filter(other -> other.transport() != best
                            && other.schemes().contains("visa")
                            && other.transport().isUsable())
                    .findFirst()
                    .filter(other -> lendIfRunning(other, links))
                    .orElseThrow(() -> first);
            try {
                return visa.transport().open(address, settings, timeout);
            } catch (IOException second) {
                throw new IOException(
                        MessageText.reason(first) + ". The installed VISA failed too: " + MessageText.reason(second),
                        second);
            }
        }
    }

    private synchronized boolean lendIfRunning(Provider provider, LinkManager links) {
        boolean running = candidates(links.address()).contains(provider);
        if (running) {
            borrowers.put(links, provider);
        }
        return running;
    }

    /** The best transport for a connection's address. Waits up to {@code patience} for one to start. */
    private Transport borrow(LinkManager links, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            // Outside the lock, because asking may load a native library.
            List<Provider> candidates = candidates(links.address());
            Optional<Provider> best = candidates.stream()
                    .filter(provider ->
                            candidates.size() == 1 || provider.transport().isUsable())
                    .findFirst()
                    .or(() -> candidates.stream().findFirst());
            synchronized (this) {
                if (!candidates.equals(candidates(links.address()))) {
                    continue;
                }
                if (best.isPresent() && !isBeingHandedOver(links.address())) {
                    borrowers.put(links, best.get());
                    return best.get().transport();
                }
                long left = best.isPresent() ? Long.MAX_VALUE : deadline - System.nanoTime();
                if (left <= 0 || links.isClosed()) {
                    throw bundles.missing(links.address());
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        }
    }

    /** True while a retiring transport still holds hardware that its successor needs. */
    private boolean isBeingHandedOver(Address address) {
        return borrowers.values().stream()
                .anyMatch(lender -> lender.exclusive()
                        && lender.serves(address)
                        && !candidates(address).contains(lender));
    }

    synchronized void giveBack(LinkManager links) {
        borrowers.remove(links);
        notifyAll();
    }

    synchronized boolean hasLent(Transport transport, LinkManager links) {
        return borrowers.containsKey(links) && borrowers.get(links).transport() == transport;
    }

    /** Wakes the connections that wait for a transport, so that a closed one stops waiting. */
    synchronized void wake() {
        notifyAll();
    }

    /** The keys that the transports for an address read; nothing if none is running. */
    Optional<List<String>> settingsFor(Address address) {
        return Optional.of(candidates(address))
                .filter(list -> !list.isEmpty())
                .map(list -> list.stream()
                        .flatMap(provider -> provider.settings().stream())
                        .distinct()
                        .toList());
    }

    private List<Provider> candidates(Address address) {
        return providers.ranked(provider -> provider.serves(address));
    }

    private static List<String> strings(@Nullable Object property) {
        if (property instanceof String[] several) {
            return List.of(several);
        }
        return property == null ? List.of() : List.of(property.toString());
    }
}
