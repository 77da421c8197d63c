package io.sigdock.core.discovery;

import io.sigdock.api.Address;
import io.sigdock.api.Identity;
import io.sigdock.api.discovery.Discovery;
import io.sigdock.api.spi.Finder;
import java.net.InetAddress;
import java.net.InterfaceAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** The finders' results, by host or by bus address. */
final class DiscoveryResults implements Finder.Search {
    private static final int MAX_PLACES = 1024;
    private static final int MAX_ADDRESSES = 32;
    private static final List<String> BEST_FIRST = List.of("socket", "vxi11", "hislip");
    private static final Comparator<Address> ORDER = Comparator.comparing(
                    (Address address) -> Integer.toUnsignedLong(BEST_FIRST.indexOf(address.scheme())))
            .thenComparing(Address::toString);

    private final List<InterfaceAddress> networks;
    private final Duration patience;
    private final Map<String, Place> places = new TreeMap<>();
    private final Set<InetAddress> hosts = new LinkedHashSet<>();
    private final Set<String> notes = new TreeSet<>();

    private record Row(Optional<Identity> identity, List<Address> addresses, String remark)
            implements Discovery.Found {}

    /** One host, bus address or port. */
    static final class Place {
        private final Set<Address> addresses = ConcurrentHashMap.newKeySet();
        private volatile Optional<Identity> identity = Optional.empty();
        private volatile String remark = "";

        List<Address> addresses() {
            return addresses.stream().sorted(ORDER).toList();
        }

        void identify(Identity found) {
            identity = Optional.of(found);
            remark = "";
        }

        void remark(String text) {
            remark = text;
        }
    }

    DiscoveryResults(List<InterfaceAddress> networks, Duration patience) {
        this.networks = networks;
        this.patience = patience;
    }

    @Override
    public List<InterfaceAddress> networks() {
        return networks;
    }

    @Override
    public Duration patience() {
        return patience;
    }

    @Override
    public synchronized void found(InetAddress host, Address address, Optional<Identity> identity) {
        // Behind a gateway, each bus address is an instrument of its own.
        boolean behindGateway =
                address.scheme().equals("vxi11") && address.fields().get(1).contains(",");
        add(behindGateway ? address.toString() : host.getHostAddress(), address).ifPresent(place -> {
            hosts.add(host);
            identity.filter(unused -> !behindGateway).ifPresent(place::identify);
        });
    }

    @Override
    public synchronized void found(Address address) {
        add(address.toString(), address);
    }

    @Override
    public synchronized void port(Address address, String description) {
        add(address.toString(), address).ifPresent(place -> place.remark(description + "; not opened"));
    }

    private Optional<Place> add(String key, Address address) {
        if (places.size() == MAX_PLACES && !places.containsKey(key)) {
            notes.add("more than " + MAX_PLACES + " instruments answered, and the rest are left out");
            return Optional.empty();
        }
        Place place = places.computeIfAbsent(key, unused -> new Place());
        if (place.addresses.size() < MAX_ADDRESSES) {
            place.addresses.add(address);
        }
        return Optional.of(place);
    }

    @Override
    public synchronized void note(String text) {
        notes.add(text);
    }

    synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    synchronized List<InetAddress> hosts() {
        return List.copyOf(hosts);
    }

    synchronized List<Place> unidentified() {
        return places.values().stream()
                .filter(place -> place.identity.isEmpty() && place.remark.isEmpty())
                .toList();
    }

    /** Places that share a model and a serial number are one instrument. */
    synchronized List<Discovery.Found> rows() {
        Map<String, List<Place>> instruments = new TreeMap<>();
        places.forEach((key, place) -> instruments
                .computeIfAbsent(
                        place.identity
                                .map(identity -> identity.model() + " " + identity.serialNumber()
                                        + (isUnique(identity) ? "" : " " + key))
                                .orElse("~" + key),
                        unused -> new ArrayList<>())
                .add(place));
        return instruments.values().stream()
                .<Discovery.Found>map(same -> new Row(
                        same.get(0).identity,
                        same.stream()
                                .flatMap(place -> place.addresses.stream())
                                .distinct()
                                .sorted(ORDER)
                                .toList(),
                        same.get(0).remark))
                .toList();
    }

    private static boolean isUnique(Identity identity) {
        return !identity.serialNumber().matches("0*|SIMULATED");
    }
}
