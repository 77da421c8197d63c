package io.sigdock.core.site;

import com.google.gson.stream.JsonWriter;
import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.support.SpellingSuggestions;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The part of a site that an RF off needs: where its instruments are. */
final class SiteAddresses {
    private static final Pattern COMMENT = Pattern.compile("(?m)^\\h*+(//|#).*");
    private static final Pattern MEMBER = Pattern.compile(
            "[\"']?(?<![^\\s\"'{,])([^\"'{}\\[\\],:\\n]{1,200}+)[\"']?\\s*+:\\s*+(?:(\\{)|[\"']([^\"'\\n]*+)|([\\w.]++))");

    private SiteAddresses() {}

    /** A site file on one line, for all users to read. So it leaves out "via" and plugins' keys, which may hold passwords. */
    static String toJson(Collection<SiteEntry> entries) {
        StringWriter text = new StringWriter();
        try (JsonWriter json = new JsonWriter(text)) {
            json.beginObject().name("version").value(1).name("instruments").beginObject();
            for (SiteEntry entry : entries) {
                json.name(entry.name()).beginObject();
                json.name("address").value(entry.address().toString());
                if (entry.safety().serialNumber().isPresent()) {
                    json.name("serialNumber")
                            .value(entry.safety().serialNumber().get());
                }
                for (SiteEntry.Setting setting : entry.settings()) {
                    if (SiteEntry.USUAL_TRANSPORT_KEYS.contains(setting.key())) {
                        json.name(setting.key()).value(setting.value());
                    }
                }
                json.endObject();
            }
            json.endObject().endObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** The entries whose address can still be read in a file that is not a valid site. */
    static List<SiteEntry> salvage(Path file) {
        String text;
        try {
            text = withoutComments(SiteReader.text(file));
        } catch (BadInputException unreadable) {
            return List.of();
        }
        List<SiteEntry> entries = new ArrayList<>();
        Map<String, String> values = new HashMap<>();
        String name = "";
        for (Matcher member = MEMBER.matcher(text); member.find(); ) {
            String key = member.group(1).strip();
            if (member.group(2) != null || values.containsKey(key)) {
                entry(name, values).ifPresent(entries::add);
                values.clear();
                name = member.group(2) != null ? key : "";
            }
            if (member.group(2) == null) {
                values.put(key, Objects.requireNonNullElseGet(member.group(3), () -> member.group(4)));
            }
        }
        entry(name, values).ifPresent(entries::add);
        return entries;
    }

    private static String withoutComments(String text) {
        StringBuilder kept = new StringBuilder();
        int at = 0;
        for (int open = text.indexOf("/*"); open >= 0 && text.indexOf("*/", open) > 0; open = text.indexOf("/*", at)) {
            kept.append(text, at, open);
            at = text.indexOf("*/", open) + 2;
        }
        return COMMENT.matcher(kept.append(text, at, text.length())).replaceAll("");
    }

    private static Optional<SiteEntry> entry(String name, Map<String, String> values) {
        List<SiteEntry.Setting> settings = SiteEntry.USUAL_TRANSPORT_KEYS.stream()
                .flatMap(key ->
                        Stream.ofNullable(values.get(key)).map(value -> new SiteEntry.Setting(key, value, "site.json")))
                .toList();
        try {
            return SpellingSuggestions.closest("address", values.keySet())
                    .map(values::get)
                    .map(Address::parse)
                    .map(address -> SiteEntry.reaching(name.isEmpty() ? address.toString() : name, address, settings));
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }
}
