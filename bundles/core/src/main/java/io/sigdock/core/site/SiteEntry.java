package io.sigdock.core.site;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.quantity.Power;
import io.sigdock.support.MessageText;
import io.sigdock.support.SpellingSuggestions;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * What the site says about one instrument.
 *
 * @param name empty for an address that the site does not list
 */
public record SiteEntry(
        String name,
        Address address,
        Safety safety,
        Optional<Duration> timeout,
        Optional<String> model,
        Optional<URI> via,
        Sharing sharing,
        List<Setting> settings) {
    static final List<String> KEYS = List.of(
            "address",
            "maxPower",
            "maxPeakPower",
            "serialNumber",
            "rawScpi",
            "timeout",
            "model",
            "via",
            "share",
            "allow");

    /** The keys of the transports that come with sigdock, used when the transport is not running. */
    public static final List<String> USUAL_TRANSPORT_KEYS = List.of("baud", "flowControl", "echo", "keepAlive");

    /** A key for the transport, and its position in the file. */
    public record Setting(String key, String value, String place) {}

    public record Sharing(OptionalInt port, List<String> allowed) {}

    /** The limits, and the serial number that they follow. */
    public record Safety(
            Optional<Power> maxPower,
            Optional<Power> maxPeakPower,
            boolean checksRawScpi,
            Optional<String> serialNumber) {
        static final Safety NONE = new Safety(Optional.empty(), Optional.empty(), false, Optional.empty());

        boolean limitsLevel() {
            return maxPower.isPresent() || maxPeakPower.isPresent();
        }
    }

    /** Without the file positions of its keys, which move when another entry is edited. */
    public SiteEntry withoutKeyPositions() {
        return withSettings(settings.stream()
                .map(each -> new Setting(each.key(), each.value(), "site.json"))
                .toList());
    }

    private SiteEntry withSettings(List<Setting> others) {
        return new SiteEntry(name, address, safety, timeout, model, via, sharing, others);
    }

    public static SiteEntry unlisted(Address address) {
        return reaching("", address, List.of());
    }

    /** An entry with only what it takes to connect. */
    static SiteEntry reaching(String name, Address address, List<Setting> settings) {
        return new SiteEntry(
                name,
                address,
                Safety.NONE,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                new Sharing(OptionalInt.empty(), List.of()),
                settings);
    }

    public SiteEntry overriddenBy(ConnectOptions options) {
        return new SiteEntry(
                name,
                address,
                safety,
                timeout,
                options.model().or(() -> model),
                options.via().or(() -> via),
                sharing,
                settings);
    }

    /** With the serial number, which a plugin's transport may have as a key of its own. */
    public Map<String, String> settingValues() {
        Map<String, String> values = new HashMap<>();
        settings.forEach(setting -> values.put(setting.key(), setting.value()));
        safety.serialNumber().ifPresent(serial -> values.put("serialNumber", serial));
        return Map.copyOf(values);
    }

    /** Refuses a key that nothing would read, because it may be a limit that its writer relies on. */
    public void requireKnownSettings(List<String> transportKeys) {
        for (Setting setting : settings) {
            if (!transportKeys.contains(setting.key())) {
                throw unknownKey(
                        setting.place(),
                        setting.key(),
                        Stream.concat(KEYS.stream(), transportKeys.stream()).toList());
            }
        }
    }

    static BadInputException unknownKey(String place, String key, List<String> known) {
        return new BadInputException(
                place + ": unknown key " + MessageText.excerpt(key) + ". " + SpellingSuggestions.advice(key, known));
    }
}
