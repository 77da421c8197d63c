package io.sigdock.core.connection;

import io.sigdock.api.Address;
import io.sigdock.api.SigdockException;
import io.sigdock.core.site.InstrumentKeys;
import io.sigdock.core.site.SiteEntry;
import io.sigdock.core.site.SiteLimits;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.Threads;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the identities of the site's instruments, to find one that is also reached by another address. */
final class SiteIdentifier {
    private static final Logger LOG = LoggerFactory.getLogger(SiteIdentifier.class);
    static final Duration TIMEOUT = Duration.ofSeconds(2);

    private static final Duration KEPT = Duration.ofSeconds(10);
    private static final int AT_ONCE = 32;
    private static final Set<String> LAN = Set.of("socket", "telnet", "hislip");

    private record Asked(CompletableFuture<SiteLimits.Reply> reply, Deadline expiry) {}

    private final Collection<SessionGate> open;
    private final Function<SiteEntry, LinkManager> newLinks;
    private final InstrumentKeys keys;
    private final Map<Address, Asked> asked = new HashMap<>();

    SiteIdentifier(Collection<SessionGate> open, Function<SiteEntry, LinkManager> newLinks, InstrumentKeys keys) {
        this.open = open;
        this.newLinks = newLinks;
        this.keys = keys;
    }

    Map<SiteEntry, SiteLimits.Reply> identify(List<SiteEntry> entries) {
        if (entries.isEmpty()) {
            return Map.of();
        }
        Map<SiteEntry, SiteLimits.Reply> replies = new HashMap<>();
        start(entries).forEach((entry, reply) -> replies.put(entry, reply.join()));
        return replies;
    }

    private synchronized Map<SiteEntry, CompletableFuture<SiteLimits.Reply>> start(List<SiteEntry> entries) {
        asked.values().removeIf(each -> each.reply().isDone() && each.expiry().hasPassed());
        ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE, work -> Threads.daemon("identify", work));
        Map<SiteEntry, CompletableFuture<SiteLimits.Reply>> replies = new HashMap<>();
        for (SiteEntry entry : entries) {
            Asked question = asked.computeIfAbsent(
                    entry.address(),
                    address -> new Asked(CompletableFuture.supplyAsync(() -> ask(entry), threads), Deadline.in(KEPT)));
            replies.put(entry, question.reply());
        }
        threads.shutdown();
        return replies;
    }

    private SiteLimits.Reply ask(SiteEntry entry) {
        Optional<String> connected = open.stream()
                .filter(gate -> gate.session().links().address().equals(entry.address()))
                .flatMap(gate -> gate.identity().identitySoFar().stream())
                .findFirst();
        if (connected.isPresent()) {
            return new SiteLimits.Reply(connected, false);
        }
        LinkManager links = newLinks.apply(entry);
        try {
            links.connect(true);
            Session session = new Session(links, note -> {}, closed -> {});
            // The connected instrument has a serial number, so an instrument without one is a different one.
            return new SiteLimits.Reply(
                    new SessionIdentity(session, keys).identity(TIMEOUT).or(() -> Optional.of("none")), false);
        } catch (SigdockException e) {
            LOG.debug("cannot identify {}", entry.address(), e);
            return new SiteLimits.Reply(
                    Optional.empty(),
                    links.wasEverOpened() && LAN.contains(entry.address().scheme()));
        } finally {
            links.close();
        }
    }
}
