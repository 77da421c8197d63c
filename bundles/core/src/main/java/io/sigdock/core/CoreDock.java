package io.sigdock.core;

import io.sigdock.api.Address;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.Dock;
import io.sigdock.api.Site;
import io.sigdock.api.generator.Model;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.Family;
import io.sigdock.api.spi.Transport;
import io.sigdock.core.site.SiteEntry;
import io.sigdock.core.site.SiteFile;
import io.sigdock.support.Words;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Opens connections, and closes those still open when sigdock stops. */
@Component(immediate = true)
public final class CoreDock implements Dock {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(5);

    private final Transports transports = new Transports();
    private final Needs needs;
    private final Features features;
    private final Path siteFile;
    private final Set<Session> sessions = ConcurrentHashMap.newKeySet();
    private volatile boolean stopped;

    /** From the lowest service ranking to the highest. */
    @Reference
    private volatile List<Family> families = List.of();

    @Activate
    public CoreDock(BundleContext context, @Reference(target = "(sigdock.wakes=true)") Consumer<String> wake) {
        needs = new Needs(wake);
        features = new Features(context, needs);
        siteFile = Path.of(context.getProperty("sigdock.config"), "site.json");
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addTransport(Transport transport, Map<String, Object> properties) {
        transports.add(transport, properties);
    }

    void removeTransport(Transport transport) {
        transports.retire(transport);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addDriver(Driver<?> driver, Map<String, Object> properties) {
        features.add(driver, properties);
    }

    void removeDriver(Driver<?> driver) {
        features.remove(driver);
    }

    @Override
    public Connection connect(String target, ConnectOptions options) {
        // Read each time, so that a lowered limit holds from the next connection on.
        SiteFile site = SiteFile.read(siteFile);
        try {
            return connect(site.find(target).overriddenBy(options), options);
        } catch (ConnectionException e) {
            site.nameLike(target)
                    .ifPresent(name -> options.listener().note("site.json has an instrument named '" + name + "'"));
            throw e;
        }
    }

    @Override
    public Site site() {
        SiteFile site = SiteFile.read(siteFile);
        List<Site.Entry> entries = site.names().stream()
                .<Site.Entry>map(name -> new Named(this, name, site.find(name).placeless()))
                .toList();
        return () -> entries;
    }

    private record Named(CoreDock dock, String name, SiteEntry entry) implements Site.Entry {
        @Override
        public Address address() {
            return entry.address();
        }

        @Override
        public Optional<Power> maxPower() {
            return entry.maxPower();
        }

        @Override
        public OptionalInt share() {
            return entry.sharing().port();
        }

        @Override
        public List<String> allowed() {
            return entry.sharing().allowed();
        }

        @Override
        public Connection connect(ConnectOptions options) {
            return dock.connect(entry.overriddenBy(options), options);
        }
    }

    private Connection connect(SiteEntry entry, ConnectOptions options) {
        needs.reach(entry);
        transports.settingsFor(entry.address()).ifPresent(entry::requireKnownSettings);
        Duration timeout = options.timeout().or(entry::timeout).orElse(DEFAULT_TIMEOUT);
        Line line = new Line(
                entry.address(),
                entry.settingValues(),
                transports,
                Trace.to(options.trace(), options.listener()),
                timeout);
        Session session = new Session(line, options.listener(), sessions::remove);
        sessions.add(session);
        try {
            if (stopped) {
                throw new IllegalStateException("This sigdock has been closed.");
            }
            line.connect(options.identifies());
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
        return new SessionView(session, features, entry, timeout, true);
    }

    @Override
    public <T> T service(Class<T> type) {
        return features.service(type);
    }

    @Override
    public List<Model> models() {
        needs.wake("family-");
        Map<String, Model> byName = new TreeMap<>();
        families.forEach(family -> family.models().forEach(model -> byName.put(model.name(), model)));
        return List.copyOf(byName.values());
    }

    @Deactivate
    void stop() {
        stopped = true;
        for (Session session : sessions) {
            try {
                session.close();
            } catch (ConnectionException e) {
                session.listener().note(Words.reason(e));
            }
        }
    }
}
