package io.sigdock.core.connection;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.Listener;
import io.sigdock.api.Subscription;
import io.sigdock.core.gate.OutputGates;
import io.sigdock.core.message.Trace;
import io.sigdock.core.service.LazyBundleStarter;
import io.sigdock.core.site.InstrumentKeys;
import io.sigdock.core.site.SiteEntry;
import io.sigdock.core.site.SiteLimits;
import io.sigdock.core.site.SiteSource;
import io.sigdock.support.MessageText;
import io.sigdock.support.OverwritePolicy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Opens sessions, each with its instrument's output gate, and closes those still open when sigdock stops. */
public final class Sessions {
    private static final Duration HANDOVER = Duration.ofMillis(500);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(8);

    private final Transports transports;
    private final LazyBundleStarter bundles;
    private final OutputGates gates;
    private final SiteSource site;
    private final InstrumentKeys keys;
    private final Map<Session, SessionGate> open = new ConcurrentHashMap<>();
    private final Map<Path, Trace> sharedTraces = new ConcurrentHashMap<>();
    private final OffWatcher watcher = new OffWatcher(open.values());
    private final SiteIdentifier identifier;

    public Sessions(
            Transports transports, LazyBundleStarter bundles, OutputGates gates, SiteSource site, InstrumentKeys keys) {
        this.transports = transports;
        this.bundles = bundles;
        this.gates = gates;
        this.site = site;
        this.keys = keys;
        identifier = new SiteIdentifier(open.values(), this::linksForIdentifying, keys);
    }

    /** The user has not asked for this instrument, so it is never cleared. */
    private LinkManager linksForIdentifying(SiteEntry entry) {
        LinkManager links =
                newLinkManager(entry, Trace.to(Optional.empty(), Listener.LOG), Listener.LOG, SiteIdentifier.TIMEOUT);
        links.opener().clearsOnlyIf(() -> false);
        return links;
    }

    /** The lock of another connection or process that is changing the instrument. */
    private Optional<String> lockHeldByAnother(SiteEntry entry) {
        return keys.locksAt(entry.address()).stream()
                .filter(gates.locks()::isHeldByAnother)
                .findFirst();
    }

    private LinkManager newLinkManager(SiteEntry entry, Trace trace, Listener listener, Duration timeout) {
        bundles.startFor(entry);
        return new LinkManager(entry.address(), entry.settingValues(), transports, trace, listener, timeout);
    }

    public SessionGate open(SiteEntry entry, ConnectOptions options, Duration timeout) {
        if (!options.switchesOff()) {
            bundles.startFor(entry);
            transports.settingsFor(entry.address()).ifPresent(entry::requireKnownSettings);
            return connect(entry, options, timeout, session -> connectInTurn(session, entry, options, timeout));
        }
        // Before connecting, because the holder of the instrument may have to make way first.
        try (Subscription early = beginOff(keys.beforeConnecting(entry));
                Subscription resolved = beginOff(keys.ofResolvedAddress(entry.address()))) {
            return connect(
                    entry, options, timeout, session -> PriorityOff.connect(session.links(), options.identifies()));
        }
    }

    /** A generator that takes one client, or has one parser, does not answer while another process is changing it. */
    private void connectInTurn(Session session, SiteEntry entry, ConnectOptions options, Duration timeout) {
        try {
            session.links().connect(options.identifies());
        } catch (ConnectionException e) {
            String held = lockHeldByAnother(entry).orElseThrow(() -> e);
            try (Subscription turn = new LockWait(gates, session, timeout).take(held, () -> {})) {
                // The holder closes its link just after it has freed the lock.
                LockSupport.parkNanos(HANDOVER.toNanos());
                session.links().connect(options.identifies());
            }
        }
    }

    private Subscription beginOff(List<String> names) {
        return gates.offs().beginOff(names, gates.requests().current(), note -> {});
    }

    private Trace trace(ConnectOptions options) {
        try {
            options.trace()
                    .ifPresent(file ->
                            OverwritePolicy.reading(List.of(site.file())).requireWritable(file));
            if (options.trace().isPresent() && options.traceLabel().isPresent()) {
                return sharedTraces
                        .computeIfAbsent(
                                options.trace().get().toAbsolutePath(), file -> Trace.appendingTo(file, Listener.LOG))
                        .labelled(options.traceLabel().get());
            }
            return Trace.to(options.trace(), options.listener());
        } catch (BadInputException e) {
            if (!options.switchesOff()) {
                throw e;
            }
            options.listener().note("WARNING: " + e.getMessage() + " RF is switched off without a trace.");
            return Trace.to(Optional.empty(), options.listener());
        }
    }

    private SessionGate connect(SiteEntry entry, ConnectOptions options, Duration timeout, Consumer<Session> opening) {
        LinkManager links = newLinkManager(entry, trace(options), options.listener(), timeout);
        links.opener()
                .clearsOnlyIf(() ->
                        options.clearsIfStuck() && lockHeldByAnother(entry).isEmpty());
        Session session = new Session(links, options.listener(), open::remove);
        SessionIdentity identity = new SessionIdentity(session, keys);
        SiteLimits.Bench bench = new SessionBench(identity, options.listener(), timeout);
        SessionGate gate = new SessionGate(
                session,
                gates,
                identity,
                () -> new SiteLimits(site.read(), entry, links.identity(), keys, bench),
                () -> entry.safety().checksRawScpi() || site.anyChecksRawScpi(),
                timeout);
        open.put(session, gate);
        try {
            if (gates.requests().isStopping()) {
                throw new IllegalStateException("This sigdock has been closed.");
            }
            opening.accept(session);
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
        identity.connected(!entry.name().isEmpty());
        watcher.start();
        return gate;
    }

    private final class SessionBench implements SiteLimits.Bench {
        private final SessionIdentity identity;
        private final Listener listener;
        private final Duration timeout;
        private final Set<String> told = ConcurrentHashMap.newKeySet();

        SessionBench(SessionIdentity identity, Listener listener, Duration timeout) {
            this.identity = identity;
            this.listener = listener;
            this.timeout = timeout;
        }

        @Override
        public Optional<String> identity() {
            return identity.identity(timeout);
        }

        @Override
        public Map<SiteEntry, SiteLimits.Reply> identify(List<SiteEntry> entries) {
            return identifier.identify(entries);
        }

        @Override
        public List<String> transportKeys(SiteEntry entry) {
            // The usual keys need no transport to be started.
            if (entry.settings().stream().allMatch(each -> SiteEntry.USUAL_TRANSPORT_KEYS.contains(each.key()))) {
                return SiteEntry.USUAL_TRANSPORT_KEYS;
            }
            bundles.startFor(entry);
            return transports.settingsFor(entry.address()).orElse(SiteEntry.USUAL_TRANSPORT_KEYS);
        }

        @Override
        public void warn(String text) {
            if (told.add(text)) {
                listener.note("WARNING: " + text);
            }
        }
    }

    public void stop() {
        gates.requests().stop(STOP_PATIENCE);
        for (Session session : open.keySet()) {
            try {
                session.close();
            } catch (ConnectionException e) {
                session.listener().note(MessageText.reason(e));
            }
        }
        sharedTraces.values().forEach(Trace::close);
    }
}
