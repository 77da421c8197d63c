package io.sigdock.core.site;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.Identity;
import io.sigdock.api.output.OutputLimits;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Power;
import io.sigdock.support.MessageText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The limits of one connected instrument. An entry's limits apply if it has the instrument's address, its serial number
 * or its identity. They also apply if the entry cannot be ruled out.
 */
public final class SiteLimits implements OutputLimits {
    /** What the limits need to know of the connected instrument and of the site's others. */
    public interface Bench {
        /** As in {@link InstrumentKeys#ofIdentity}. */
        Optional<String> identity();

        /** Reads the identities of the instruments at these entries' addresses. */
        Map<SiteEntry, Reply> identify(List<SiteEntry> entries);

        List<String> transportKeys(SiteEntry entry);

        /** Tells the user, once for each text. */
        void warn(String text);
    }

    /**
     * The outcome of asking an address for its identity.
     *
     * @param silent true if a LAN instrument took the connection but did not answer, as one that we are using may do
     */
    public record Reply(Optional<String> identity, boolean silent) {}

    /** An entry that applies, with any reason why that is not certain. */
    private record Match(SiteEntry entry, Optional<String> doubt) {}

    private record Exceeded(Power limit, String text) {}

    private final SiteSource.Snapshot now;
    private final Address address;
    private final InstrumentKeys keys;
    private final Bench bench;
    private final List<SiteEntry> own = new ArrayList<>();
    private final List<SiteEntry> others;

    public SiteLimits(
            SiteSource.Snapshot now, SiteEntry connected, Identity identity, InstrumentKeys keys, Bench bench) {
        this.now = now;
        this.keys = keys;
        this.bench = bench;
        address = connected.address();
        SiteFile site = now.site();
        if (!connected.name().isEmpty()) {
            // A connection keeps the limits of an entry that was removed, or moved to another address.
            own.add(site.named(connected.name())
                    .filter(entry -> entry.address().equals(address))
                    .orElse(connected));
        }
        if (site.entries().stream().anyMatch(SiteLimits::mayRestrict)) {
            own.addAll(site.locations().at(address, entry -> own.isEmpty() || mayRestrict(entry)));
        }
        for (SiteEntry entry : own) {
            entry.safety()
                    .serialNumber()
                    .filter(serial -> !identity.serialNumber().isEmpty() && !hasSerialNumber(entry, identity))
                    .ifPresent(serial -> bench.warn("site.json gives " + MessageText.excerpt(entry.name())
                            + " the serial number " + serial + ", but " + identity.serialNumber()
                            + " answers there. Its limits apply to both"));
        }
        site.entries().stream()
                .filter(entry -> hasSerialNumber(entry, identity))
                .forEach(own::add);
        others = address.isSimulated()
                ? List.of()
                : site.entries().stream()
                        .filter(entry -> mayRestrict(entry)
                                && (entry.safety().serialNumber().isEmpty()
                                        || identity.serialNumber().isEmpty())
                                && !entry.address().isSimulated()
                                && !own.contains(entry))
                        .toList();
    }

    private static boolean hasSerialNumber(SiteEntry entry, Identity identity) {
        return entry.safety()
                .serialNumber()
                .filter(identity.serialNumber()::equalsIgnoreCase)
                .isPresent();
    }

    /** A key that is left to the transport may be a mistyped limit. */
    private static boolean mayRestrict(SiteEntry entry) {
        return entry.safety().limitsLevel()
                || entry.safety().checksRawScpi()
                || !entry.settings().isEmpty();
    }

    /** Of the entries that have the instrument's address or serial number. */
    public Optional<Power> maxPower() {
        return own.stream().flatMap(entry -> entry.safety().maxPower().stream()).min(Comparator.naturalOrder());
    }

    public boolean checksRawScpi() {
        return !matching(entry -> entry.safety().checksRawScpi()).isEmpty();
    }

    @Override
    public boolean limitsLevel() {
        return Stream.concat(own.stream(), others.stream())
                .anyMatch(entry -> entry.safety().limitsLevel());
    }

    @Override
    public boolean limitsPeak() {
        return Stream.concat(own.stream(), others.stream())
                .anyMatch(entry -> entry.safety().maxPeakPower().isPresent());
    }

    @Override
    public Optional<String> exceededBy(Power level, Decibels crestFactor) {
        Power peak = new Power(level.dbm().add(crestFactor.db()));
        return matching(entry -> exceeded(entry, level, peak).isPresent()).stream()
                .flatMap(match -> exceeded(match.entry(), level, peak).stream()
                        .map(found -> new Exceeded(
                                found.limit(),
                                match.doubt()
                                        .map(doubt -> "the " + found.text() + " of " + doubt)
                                        .orElse("this instrument's " + found.text()))))
                .min(Comparator.comparing(Exceeded::limit))
                .map(Exceeded::text);
    }

    private static Optional<Exceeded> exceeded(SiteEntry entry, Power level, Power peak) {
        return entry.safety()
                .maxPower()
                .filter(level::isAbove)
                .map(limit -> new Exceeded(limit, "maxPower of " + limit))
                .or(() -> entry.safety()
                        .maxPeakPower()
                        .filter(peak::isAbove)
                        .map(limit -> new Exceeded(limit, "maxPeakPower of " + limit)));
    }

    @Override
    public Optional<String> objection() {
        if (now.mistake().isPresent()) {
            return Optional.of(
                    "the site's limits cannot be read. " + now.mistake().get().getMessage());
        }
        Optional<String> unknownKey = matching(entry -> unknownKey(entry).isPresent()).stream()
                .flatMap(match -> unknownKey(match.entry()).stream())
                .findFirst()
                .map("a key that may be a limit cannot be read. "::concat);
        if (unknownKey.isPresent() || !own.isEmpty()) {
            return unknownKey;
        }
        List<SiteEntry> unseen = others.stream()
                .filter(entry -> entry.safety().limitsLevel()
                        && keys.lastSeen(entry.address()).isEmpty())
                .toList();
        keys.lookUp(unseen);
        return unseen.stream()
                .filter(entry -> !keys.isResolved(entry.address()))
                .findFirst()
                .map(entry -> "there is a limit for " + doubt(entry, "its host name does not resolve") + ".");
    }

    private Optional<String> unknownKey(SiteEntry entry) {
        try {
            if (!entry.settings().isEmpty()) {
                entry.requireKnownSettings(bench.transportKeys(entry));
            }
            return Optional.empty();
        } catch (BadInputException e) {
            return Optional.of(MessageText.reason(e));
        }
    }

    /** Other entries are identified only if their limits matter, so that most commands contact no other instrument. */
    private List<Match> matching(Predicate<SiteEntry> matters) {
        List<Match> matches = new ArrayList<>();
        own.stream().filter(matters).forEach(entry -> matches.add(new Match(entry, Optional.empty())));
        List<SiteEntry> candidates = others.stream().filter(matters).toList();
        if (candidates.isEmpty()) {
            return matches;
        }
        Optional<String> identity = bench.identity();
        // A limit of its own shows that the site has described this instrument.
        boolean asks = matches.isEmpty()
                && identity.isPresent()
                && own.stream().noneMatch(entry -> entry.safety().limitsLevel());
        keys.lookUp(candidates);
        Map<SiteEntry, Reply> replies = bench.identify(candidates.stream()
                .filter(entry -> asks
                        && keys.lastSeen(entry.address())
                                .filter(InstrumentKeys.LastSeen::fresh)
                                .isEmpty()
                        && keys.isResolved(entry.address()))
                .toList());
        candidates.forEach(entry ->
                match(entry, identity, Optional.ofNullable(replies.get(entry))).ifPresent(matches::add));
        return matches;
    }

    private Optional<Match> match(SiteEntry entry, Optional<String> identity, Optional<Reply> reply) {
        Optional<String> seen = reply.flatMap(Reply::identity)
                .or(() -> keys.lastSeen(entry.address()).map(InstrumentKeys.LastSeen::identity));
        if (seen.isPresent() && identity.isPresent()) {
            return seen.equals(identity) ? Optional.of(new Match(entry, Optional.empty())) : Optional.empty();
        }
        boolean samePort =
                keys.locate(entry.address()).port().equals(keys.locate(address).port());
        if ((own.isEmpty() || samePort) && !keys.isResolved(entry.address())) {
            return Optional.of(new Match(entry, Optional.of(doubt(entry, "its host name does not resolve"))));
        }
        if (samePort && !keys.isResolved(address)) {
            return Optional.of(new Match(entry, Optional.of(doubt(entry, address + " did not resolve in time"))));
        }
        if (reply.filter(Reply::silent).isPresent()) {
            return Optional.of(new Match(entry, Optional.of(doubt(entry, "it does not answer *IDN?"))));
        }
        if (reply.isPresent()) {
            bench.warn(MessageText.excerpt(entry.name()) + " in site.json cannot be identified, so it counts as another"
                    + " instrument and its limits do not apply. Give its \"serialNumber\" to make sure");
        }
        return Optional.empty();
    }

    private static String doubt(SiteEntry entry, String why) {
        return MessageText.excerpt(entry.name()) + " at " + entry.address() + ", which may be this instrument (" + why
                + "; correct the address, or give its \"serialNumber\" in site.json)";
    }
}
