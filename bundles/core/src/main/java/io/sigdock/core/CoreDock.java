package io.sigdock.core;

import io.sigdock.api.Address;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.Dock;
import io.sigdock.api.Listener;
import io.sigdock.api.SigdockException;
import io.sigdock.api.Site;
import io.sigdock.api.generator.Model;
import io.sigdock.api.output.OutputRequest;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.BundleStarter;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.Family;
import io.sigdock.api.spi.Transport;
import io.sigdock.core.connection.Sessions;
import io.sigdock.core.connection.Transports;
import io.sigdock.core.gate.LockFolder;
import io.sigdock.core.gate.OutputGates;
import io.sigdock.core.service.LazyBundleStarter;
import io.sigdock.core.service.ServiceProxyFactory;
import io.sigdock.core.site.DefaultPorts;
import io.sigdock.core.site.HostResolver;
import io.sigdock.core.site.InstrumentKeys;
import io.sigdock.core.site.SiteEntry;
import io.sigdock.core.site.SiteFile;
import io.sigdock.core.site.SiteSource;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Finds instruments in the site, and hands out connections and services. */
@Component(immediate = true)
public final class CoreDock implements Dock {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(5);

    private final Transports transports;
    private final LazyBundleStarter bundles;
    private final ServiceProxyFactory proxies;
    private final OutputGates gates;
    private final SiteSource site;
    private final Sessions sessions;

    /** From the lowest service ranking to the highest. */
    @Reference
    private volatile List<Family> families = List.of();

    @Activate
    public CoreDock(
            BundleContext context,
            @Reference(cardinality = ReferenceCardinality.OPTIONAL) @Nullable BundleStarter launcher) {
        bundles = new LazyBundleStarter(launcher);
        DefaultPorts ports = new DefaultPorts(bundles::defaultPorts);
        transports = new Transports(bundles, ports);

        gates = OutputGates.in(LockFolder.at(context.getProperty("sigdock.locks")));
        proxies = new ServiceProxyFactory(context, bundles, gates.requests());
        HostResolver hosts = new HostResolver();
        site = new SiteSource(
                Path.of(context.getProperty("sigdock.config"), "site.json"), hosts, ports, gates.folder());
        sessions = new Sessions(transports, bundles, gates, site, new InstrumentKeys(gates.folder(), hosts, ports));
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
        proxies.add(driver, properties);
    }

    void removeDriver(Driver<?> driver) {
        proxies.remove(driver);
    }

    @Override
    public Connection connect(String target, ConnectOptions options) {
        SiteFile names = options.switchesOff() ? site.knownInstruments(note -> {}) : readSite(options.listener());
        try {
            return connect(names.find(target).overriddenBy(options), options);
        } catch (ConnectionException e) {
            names.nameLike(target)
                    .ifPresent(name -> options.listener().note("site.json has an instrument named '" + name + "'"));
            throw e;
        }
    }

    private SiteFile readSite(Listener listener) {
        SiteSource.Snapshot now = site.read();
        site.warning(now).ifPresent(text -> listener.note("WARNING: " + text));
        return now.require();
    }

    @Override
    public Site site() {
        SiteSource.Snapshot now = site.read();
        SiteFile file = now.require();
        return new Listed(
                file.mapOnDemand(entry -> new Named(this, entry.withoutKeyPositions(), file.maxPower(entry.address()))),
                site.warning(now));
    }

    @Override
    public List<String> knownInstruments(Listener listener) {
        return List.copyOf(site.knownInstruments(listener).names());
    }

    @Override
    public OutputRequest request() {
        return gates.requests().open();
    }

    private record Listed(List<Site.Entry> instruments, Optional<String> warning) implements Site {}

    private record Named(CoreDock dock, SiteEntry entry, Optional<Power> maxPower) implements Site.Entry {
        @Override
        public String name() {
            return entry.name();
        }

        @Override
        public Address address() {
            return entry.address();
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
        Duration timeout = options.timeout().or(entry::timeout).orElse(DEFAULT_TIMEOUT);
        try {
            return new SessionView(sessions.open(entry, options, timeout), proxies, entry, timeout, true);
        } catch (SigdockException e) {
            throw AddressHints.added(e, entry.address());
        }
    }

    @Override
    public <T> T service(Class<T> type) {
        return proxies.service(type);
    }

    @Override
    public List<Model> models() {
        bundles.startFor(Family.class);
        Map<String, Model> byName = new TreeMap<>();
        families.forEach(family -> family.models().forEach(model -> byName.put(model.name(), model)));
        return List.copyOf(byName.values());
    }

    @Deactivate
    void stop() {
        sessions.stop();
    }
}
