package io.sigdock.core.site;

import io.sigdock.api.Address;
import io.sigdock.api.quantity.Power;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the entries whose address leads to the same place as another address, however each is spelled. */
final class LocationIndex {
    private record Located(InstrumentLocation location, SiteEntry entry) {}

    private record Locations(int portsVersion, List<Located> entries) {}

    private final Collection<SiteEntry> site;
    private final HostResolver hosts;
    private final DefaultPorts ports;
    private volatile Locations locations = new Locations(-1, List.of());

    LocationIndex(Collection<SiteEntry> site, HostResolver hosts, DefaultPorts ports) {
        this.site = site;
        this.hosts = hosts;
        this.ports = ports;
    }

    /** Made again when a transport that was deployed later declares a default port. */
    private List<Located> located() {
        Locations known = locations;
        int version = ports.version();
        if (known.portsVersion() != version) {
            known = new Locations(
                    version,
                    site.stream()
                            .map(entry -> new Located(InstrumentLocation.of(entry.address(), ports), entry))
                            .toList());
            locations = known;
        }
        return known.entries();
    }

    /** Host names are looked up only for entries that are {@code wanted} and have the address's port. */
    List<SiteEntry> at(Address address, Predicate<SiteEntry> wanted) {
        List<Located> entries = located();
        InstrumentLocation location = InstrumentLocation.of(address, ports);
        List<Located> samePort = entries.stream()
                .filter(each -> each.location().port().equals(location.port()) && wanted.test(each.entry()))
                .toList();
        if (samePort.stream().anyMatch(each -> !each.location().host().equals(location.host()))) {
            // All at once, because the lab controller goes on to ask for every instrument.
            hosts.lookUp(Stream.concat(Stream.of(location), entries.stream().map(Located::location))
                    .map(InstrumentLocation::host)
                    .toList());
        }
        return samePort.stream()
                .filter(each -> hosts.areOne(each.location().host(), location.host()))
                .map(Located::entry)
                .toList();
    }

    /** The lowest {@code maxPower} for an address. */
    Optional<Power> maxPower(Address address) {
        return at(address, entry -> entry.safety().maxPower().isPresent()).stream()
                .flatMap(entry -> entry.safety().maxPower().stream())
                .min(Comparator.naturalOrder());
    }
}
