package io.sigdock.core.site;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.support.Spelling;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The instruments that a site has named. */
public final class SiteFile {
    private final Map<String, SiteEntry> instruments;
    private final PowerLimits limits;

    SiteFile(Map<String, SiteEntry> instruments) {
        this.instruments = instruments;
        limits = new PowerLimits(instruments.values(), new Hosts());
    }

    /** Reads the file. Having none is having no names. */
    public static SiteFile read(Path file) {
        return Files.notExists(file, LinkOption.NOFOLLOW_LINKS) ? new SiteFile(Map.of()) : SiteReader.read(file);
    }

    /** The entry for a name or an address. The lowest limit set for that instrument holds, whichever way it is asked for. */
    public SiteEntry find(String target) {
        SiteEntry named = instruments.get(target.strip());
        Address address = named != null ? named.address() : parse(target);
        SiteEntry entry = named != null ? named : entryAt(address);
        return entry.withMaxPower(limits.at(address));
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
