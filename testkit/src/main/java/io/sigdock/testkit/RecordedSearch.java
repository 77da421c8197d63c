package io.sigdock.testkit;

import io.sigdock.api.Address;
import io.sigdock.api.Identity;
import io.sigdock.api.spi.Finder;
import java.net.InetAddress;
import java.net.InterfaceAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Records what a finder reports. It offers no network, so the finder sends no broadcast. */
public final class RecordedSearch implements Finder.Search {
    private final Duration patience;
    private final Map<Address, Optional<Identity>> seen = new ConcurrentHashMap<>();
    private final List<String> notes = new CopyOnWriteArrayList<>();

    public RecordedSearch(Duration patience) {
        this.patience = patience;
    }

    public Map<Address, Optional<Identity>> seen() {
        return Map.copyOf(seen);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    @Override
    public List<InterfaceAddress> networks() {
        return List.of();
    }

    @Override
    public Duration patience() {
        return patience;
    }

    @Override
    public void found(InetAddress host, Address address, Optional<Identity> identity) {
        seen.put(address, identity);
    }

    @Override
    public void found(Address address) {
        seen.put(address, Optional.empty());
    }

    @Override
    public void port(Address address, String description) {
        found(address);
    }

    @Override
    public void note(String text) {
        notes.add(text);
    }
}
