package io.sigdock.core.site;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.quantity.Power;
import io.sigdock.support.Spelling;
import io.sigdock.support.Words;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the site says about one instrument. */
public record SiteEntry(
        Address address,
        Optional<Power> maxPower,
        Optional<Duration> timeout,
        Optional<String> model,
        Optional<URI> via,
        Sharing sharing,
        List<Setting> settings) {
    static final List<String> KEYS = List.of("address", "maxPower", "timeout", "model", "via", "share", "allow");

    /** A key that is left to the transport, and where in the file it stands. */
    public record Setting(String key, String value, String place) {}

    public record Sharing(OptionalInt port, List<String> allowed) {}

    /** Without the places of its keys, which move when another entry is edited. */
    public SiteEntry placeless() {
        return new SiteEntry(
                address,
                maxPower,
                timeout,
                model,
                via,
                sharing,
                settings.stream()
                        .map(each -> new Setting(each.key(), each.value(), "site.json"))
                        .toList());
    }

    public static SiteEntry unlisted(Address address) {
        return new SiteEntry(
                address,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                new Sharing(OptionalInt.empty(), List.of()),
                List.of());
    }

    public SiteEntry overriddenBy(ConnectOptions options) {
        return new SiteEntry(
                address,
                maxPower,
                timeout,
                options.model().or(() -> model),
                options.via().or(() -> via),
                sharing,
                settings);
    }

    SiteEntry withMaxPower(Optional<Power> limit) {
        return new SiteEntry(address, limit, timeout, model, via, sharing, settings);
    }

    public Map<String, String> settingValues() {
        return settings.stream().collect(Collectors.toUnmodifiableMap(Setting::key, Setting::value));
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
                place + ": unknown key " + Words.excerpt(key) + ". " + Spelling.advice(key, known));
    }
}
