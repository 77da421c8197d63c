package io.sigdock.core.site;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.quantity.Power;
import io.sigdock.support.JsonSyntax;
import io.sigdock.support.MessageText;
import io.sigdock.support.SpellingSuggestions;
import io.sigdock.support.Subnet;
import io.sigdock.support.TextInput;
import io.sigdock.support.link.TcpLink;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads {@code site.json} token by token, so that every mistake can be given its line. */
final class SiteReader {
    private static final int VERSION = 1;
    private static final int MAX_MEBIBYTES = 4;
    private static final List<String> TOP_KEYS = List.of("version", "instruments");

    private final Path file;
    private final String text;
    private final JsonReader json;
    private final Map<String, SiteEntry> instruments = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private interface Member {
        void read(String key) throws IOException;
    }

    private SiteReader(Path file, String text) {
        this.file = file;
        this.text = text;
        json = new JsonReader(new StringReader(text));
        // For comments.
        json.setStrictness(Strictness.LENIENT);
    }

    static String text(Path file) {
        try {
            return TextInput.readAll(file, MAX_MEBIBYTES);
        } catch (IOException e) {
            throw MessageText.cannot("read", file, e);
        }
    }

    static Map<String, SiteEntry> parse(Path file, String text) {
        try {
            return new SiteReader(file, text).site();
        } catch (IOException e) {
            throw JsonSyntax.error(file, e);
        }
    }

    private Map<String, SiteEntry> site() throws IOException {
        object("the file", key -> {
            switch (key) {
                case "version" -> version();
                case "instruments" -> object("\"instruments\"", name -> instruments.put(name, instrument(name)));
                default -> throw SiteEntry.unknownKey(place(), key, TOP_KEYS);
            }
        });
        if (json.peek() != JsonToken.END_DOCUMENT) {
            throw mistake("there is more after the closing brace. Move it inside, or remove it.");
        }
        return instruments;
    }

    private void version() throws IOException {
        String version = scalar("version");
        if (!version.matches(VERSION + "(\\.0+)?")) {
            throw mistake("this sigdock reads version " + VERSION + ", not " + MessageText.excerpt(version)
                    + ". Use a newer sigdock, or correct the number.");
        }
    }

    private SiteEntry instrument(String name) throws IOException {
        String start = place();
        Map<String, SiteEntry.Setting> values = new LinkedHashMap<>();
        object(MessageText.excerpt(name), key -> {
            String place = place();
            if (!SiteEntry.KEYS.contains(key)
                    && SpellingSuggestions.closest(key, SiteEntry.KEYS).isPresent()) {
                throw SiteEntry.unknownKey(place, key, SiteEntry.KEYS);
            }
            values.put(key, new SiteEntry.Setting(key, key.equals("allow") ? list(key) : scalar(key), place));
        });
        Address address = take(values, "address", Address::parse)
                .orElseThrow(() -> new BadInputException(
                        start + ": " + MessageText.excerpt(name) + " has no \"address\". Add one."));
        SiteEntry.Safety safety = new SiteEntry.Safety(
                take(values, "maxPower", Power::parse),
                take(values, "maxPeakPower", Power::parse),
                take(values, "rawScpi", SiteReader::isChecked).orElse(false),
                take(values, "serialNumber", SiteReader::serialNumber));
        Optional<Duration> timeout = take(values, "timeout", text -> Durations.requireTimeout(Durations.parse(text)));
        Optional<String> model = take(values, "model", String::strip);
        Optional<URI> via = take(values, "via", ConnectOptions.DEFAULT::withVia).flatMap(ConnectOptions::via);
        SiteEntry.Sharing sharing = new SiteEntry.Sharing(
                take(values, "share", port -> OptionalInt.of(TcpLink.port(port)))
                        .orElse(OptionalInt.empty()),
                take(values, "allow", SiteReader::subnets).orElse(List.of()));
        return new SiteEntry(name, address, safety, timeout, model, via, sharing, List.copyOf(values.values()));
    }

    private static boolean isChecked(String text) {
        if (!text.strip().matches("(?i)(un)?checked")) {
            throw new BadInputException(MessageText.excerpt(text) + " is neither \"checked\" nor \"unchecked\".");
        }
        return text.strip().equalsIgnoreCase("checked");
    }

    private static String serialNumber(String text) {
        if (text.isBlank() || text.contains(",")) {
            throw new BadInputException("Give the third field of what 'sigdock idn' prints, such as MY47420123.");
        }
        return text.strip();
    }

    private static <T> Optional<T> take(Map<String, SiteEntry.Setting> values, String key, Function<String, T> parser) {
        return Optional.ofNullable(values.remove(key)).map(setting -> {
            try {
                return parser.apply(setting.value());
            } catch (BadInputException e) {
                throw new BadInputException(setting.place() + ", \"" + key + "\": " + e.getMessage(), e);
            }
        });
    }

    private void object(String what, Member member) throws IOException {
        if (json.peek() != JsonToken.BEGIN_OBJECT) {
            throw mistake(what + " must be an object in braces.");
        }
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        json.beginObject();
        while (json.hasNext()) {
            String key = json.nextName();
            if (!seen.add(key)) {
                throw mistake(MessageText.excerpt(key) + " stands twice. Remove one.");
            }
            member.read(key);
        }
        json.endObject();
    }

    private static List<String> subnets(String text) {
        List<String> each =
                Stream.of(text.split("[,\\s]+")).filter(one -> !one.isEmpty()).toList();
        each.forEach(Subnet::parse);
        return each;
    }

    private String list(String key) throws IOException {
        if (json.peek() != JsonToken.BEGIN_ARRAY) {
            return scalar(key);
        }
        StringJoiner all = new StringJoiner(",");
        json.beginArray();
        while (json.hasNext()) {
            all.add(scalar(key));
        }
        json.endArray();
        return all.toString();
    }

    private String scalar(String key) throws IOException {
        return switch (json.peek()) {
            case STRING, NUMBER -> json.nextString();
            case BOOLEAN -> Boolean.toString(json.nextBoolean());
            default -> throw mistake(MessageText.excerpt(key) + " needs a text, a number, true or false.");
        };
    }

    private String place() {
        return file + " " + JsonSyntax.place(json);
    }

    private BadInputException mistake(String problem) {
        return JsonSyntax.trailingComma(file.toString(), text, json)
                .orElseGet(() -> new BadInputException(place() + ": " + problem));
    }
}
