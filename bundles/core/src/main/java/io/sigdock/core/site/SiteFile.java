package io.sigdock.core.site;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.support.Spelling;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The instruments that a site has named. */
public final class SiteFile {
    private static final Set<String> LAN = Set.of("socket", "telnet", "vxi11", "hislip");
    private static final Set<String> STANDARD = Set.of("5025", "5023", "7777", "inst0", "hislip0");

    private final Map<String, SiteEntry> instruments;

    SiteFile(Map<String, SiteEntry> instruments) {
        this.instruments = instruments;
    }

    /** Reads the file. Having none is having no names. */
    public static SiteFile read(Path file) {
        return Files.notExists(file, LinkOption.NOFOLLOW_LINKS) ? new SiteFile(Map.of()) : SiteReader.read(file);
    }

    /** The entry for a name or an address. The lowest limit set for that instrument holds, whichever way it is asked for. */
    public SiteEntry find(String target) {
        SiteEntry named = instruments.get(target.strip());
        Address address = named != null ? named.address() : parse(target);
        List<SiteEntry> same = instruments.values().stream()
                .filter(entry -> entry.address().equals(address))
                .toList();
        SiteEntry entry = named != null ? named : same.stream().findFirst().orElse(SiteEntry.unlisted(address));
        return entry.withMaxPower(instruments.values().stream()
                .filter(each -> isOneInstrument(each.address(), address))
                .flatMap(each -> each.maxPower().stream())
                .min(Comparator.naturalOrder()));
    }

    /** A host's standard ports all lead to one instrument. Any other port or device may lead to another. */
    private static Optional<String> ownHost(Address address) {
        List<String> fields = address.fields();
        boolean standard = LAN.contains(address.scheme())
                && fields.size() == 2
                && STANDARD.contains(fields.get(1))
                && !fields.get(0).contains(",");
        return standard ? Optional.of(fields.get(0)) : Optional.empty();
    }

    private static boolean isOneInstrument(Address one, Address other) {
        return one.equals(other) || (ownHost(one).isPresent() && ownHost(one).equals(ownHost(other)));
    }

    public Set<String> names() {
        return instruments.keySet();
    }

    /** A hint for when a target that was taken for a host cannot be reached. */
    public Optional<String> nameLike(String target) {
        return instruments.containsKey(target.strip())
                ? Optional.empty()
                : Spelling.closest(target, instruments.keySet());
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
