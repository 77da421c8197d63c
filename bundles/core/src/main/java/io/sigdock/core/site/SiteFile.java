package io.sigdock.core.site;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Power;
import io.sigdock.support.SpellingSuggestions;
import java.util.AbstractList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The instruments that a site has named. */
public final class SiteFile {
    private final Map<String, SiteEntry> instruments;
    private final LocationIndex locations;

    SiteFile(Map<String, SiteEntry> instruments, HostResolver hosts, DefaultPorts ports) {
        this.instruments = instruments;
        locations = new LocationIndex(instruments.values(), hosts, ports);
    }

    /** The entry for a name or an address. */
    public SiteEntry find(String target) {
        return named(target.strip()).orElseGet(() -> {
            Address address = parse(target);
            // A name that was pasted with quotes reads as a host.
            return named(address.toString()).orElseGet(() -> entryAt(address));
        });
    }

    Optional<SiteEntry> named(String name) {
        return Optional.ofNullable(instruments.get(name));
    }

    /** The lowest limit set for an address, whichever way it is spelled. */
    public Optional<Power> maxPower(Address address) {
        return locations.maxPower(address);
    }

    public Collection<SiteEntry> entries() {
        return instruments.values();
    }

    /**
     * The entries, each converted when it is first used. Finding an entry's limit means comparing it with all others, which
     * must not delay the refusal of a site that is too large.
     */
    public <T> List<T> mapOnDemand(Function<SiteEntry, T> conversion) {
        List<SiteEntry> entries = List.copyOf(instruments.values());
        Map<Integer, T> converted = new ConcurrentHashMap<>();
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                return converted.computeIfAbsent(index, unused -> conversion.apply(entries.get(index)));
            }

            @Override
            public int size() {
                return entries.size();
            }
        };
    }

    LocationIndex locations() {
        return locations;
    }

    public Set<String> names() {
        return instruments.keySet();
    }

    /** A hint for when a target that was taken for a host cannot be reached. */
    public Optional<String> nameLike(String target) {
        return instruments.containsKey(target.strip())
                ? Optional.empty()
                : SpellingSuggestions.closest(target, instruments.keySet());
    }

    private SiteEntry entryAt(Address address) {
        return instruments.values().stream()
                .filter(entry -> entry.address().equals(address))
                .findFirst()
                .orElse(SiteEntry.unlisted(address));
    }

    private Address parse(String target) {
        try {
            return Address.parse(target);
        } catch (BadInputException e) {
            throw nameLike(target)
                    .map(name -> new BadInputException(e.getMessage() + " Did you mean '" + name + "'?", e))
                    .orElse(e);
        }
    }
}
