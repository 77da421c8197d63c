package io.sigdock.core.site;

import io.sigdock.api.Address;
import io.sigdock.api.quantity.Power;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the lowest limit that a site has set for an instrument, whichever way it is addressed. */
final class PowerLimits {
    private final Hosts hosts;
    private final List<String> listedHosts;
    private final List<Limit> limits;

    private record Limit(Place place, Power power) {}

    PowerLimits(Collection<SiteEntry> entries, Hosts hosts) {
        this.hosts = hosts;
        listedHosts =
                entries.stream().map(entry -> Place.of(entry.address()).host()).toList();
        limits = entries.stream()
                .flatMap(entry -> entry.maxPower().map(power -> new Limit(Place.of(entry.address()), power)).stream())
                .toList();
    }

    Optional<Power> at(Address address) {
        Place place = Place.of(address);
        List<Limit> candidates = limits.stream()
                .filter(limit -> limit.place().door().equals(place.door()))
                .toList();
        if (candidates.stream().anyMatch(limit -> !limit.place().host().equals(place.host()))) {
            // All at once, because the lab controller goes on to ask for every instrument.
            hosts.lookUp(
                    Stream.concat(Stream.of(place.host()), listedHosts.stream()).toList());
        }
        return candidates.stream()
                .filter(limit -> hosts.areOne(limit.place().host(), place.host()))
                .map(Limit::power)
                .min(Comparator.naturalOrder());
    }
}
