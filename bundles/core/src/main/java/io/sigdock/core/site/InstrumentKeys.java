package io.sigdock.core.site;

import io.sigdock.api.Address;
import io.sigdock.api.Identity;
import io.sigdock.core.gate.LockFolder;
import io.sigdock.core.gate.OffRecords;
import io.sigdock.support.MessageText;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The names under which an instrument's lock and offs are kept: its identity, and each spelling of its address. */
public final class InstrumentKeys {
    private static final String IDENTITY_AT = "idn";
    private static final long FRESH_MICROS = TimeUnit.MINUTES.toMicros(1);

    private final LockFolder shared;
    private final HostResolver hosts;
    private final DefaultPorts ports;

    /**
     * The identity that was last read at an address.
     *
     * @param fresh true if that was within the last minute
     */
    record LastSeen(String identity, boolean fresh) {}

    public InstrumentKeys(LockFolder shared, HostResolver hosts, DefaultPorts ports) {
        this.shared = shared;
        this.hosts = hosts;
        this.ports = ports;
    }

    /** Nothing for an instrument without a serial number, which IEEE 488.2 gives as 0. */
    public static Optional<String> ofIdentity(Identity identity) {
        return Optional.of(identity)
                .filter(known -> !known.serialNumber().matches("0*") && !known.isSimulated())
                .map(known -> (known.model() + " " + known.serialNumber()).toUpperCase(Locale.ROOT));
    }

    public static Optional<String> ofSerialNumber(String serial) {
        return Optional.of("serial " + serial.toUpperCase(Locale.ROOT))
                .filter(key -> !serial.matches("(?i)0*|SIMULATED"));
    }

    InstrumentLocation locate(Address address) {
        return InstrumentLocation.of(address, ports);
    }

    /** Needs no name service. */
    public String ofAddress(Address address) {
        InstrumentLocation location = locate(address);
        String key = key(location.host(), location);
        return address.isSimulated() ? LockFolder.local(key) : key;
    }

    private static String key(String host, InstrumentLocation location) {
        return "at " + host + " " + String.join(" ", location.port());
    }

    /** The address with the IP addresses of its host, and then as it was written. */
    public List<String> ofResolvedAddress(Address address) {
        InstrumentLocation location = locate(address);
        Stream<String> resolved = location.host().isEmpty()
                ? Stream.empty()
                : hosts.addressesOf(location.host()).stream().map(host -> key(host, location));
        return Stream.concat(resolved, Stream.of(ofAddress(address))).distinct().toList();
    }

    /** The keys of an entry that are known without connecting. */
    public List<String> beforeConnecting(SiteEntry entry) {
        return Stream.of(
                        Optional.of(ofAddress(entry.address())),
                        entry.safety().serialNumber().flatMap(InstrumentKeys::ofSerialNumber),
                        lastSeen(entry.address()).map(LastSeen::identity))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The keys under which the instrument at an address may be locked, before its identity is read. */
    public List<String> locksAt(Address address) {
        return ofResolvedAddress(address).stream()
                .flatMap(key -> Stream.concat(lastSeen(key).map(LastSeen::identity).stream(), Stream.of(key)))
                .distinct()
                .toList();
    }

    public void recordIdentity(Address address, String identity) {
        for (String key : ofResolvedAddress(address)) {
            if (!lastSeen(key).equals(Optional.of(new LastSeen(identity, true)))) {
                shared.write(key, IDENTITY_AT, OffRecords.now() + " " + MessageText.printable(identity));
            }
        }
    }

    Optional<LastSeen> lastSeen(Address address) {
        return lastSeen(ofAddress(address));
    }

    private Optional<LastSeen> lastSeen(String key) {
        return shared.read(key, IDENTITY_AT)
                .filter(line -> line.matches("\\d{1,18} .+"))
                .map(line -> line.split(" ", 2))
                .map(fields ->
                        new LastSeen(fields[1], Math.abs(OffRecords.now() - Long.parseLong(fields[0])) < FRESH_MICROS));
    }

    boolean isResolved(Address address) {
        return !hosts.addressesOf(locate(address).host()).isEmpty();
    }

    void lookUp(Collection<SiteEntry> entries) {
        hosts.lookUp(
                entries.stream().map(entry -> locate(entry.address()).host()).toList());
    }
}
