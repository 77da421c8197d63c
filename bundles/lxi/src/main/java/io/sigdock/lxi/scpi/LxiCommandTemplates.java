package io.sigdock.lxi.scpi;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import io.sigdock.support.SpellingSuggestions;
import io.sigdock.support.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The SCPI for each LXI task. Much of it is unconfirmed, so a site's own file may correct any line. */
final class LxiCommandTemplates {
    private static final String FILE = "lxi-commands.txt";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");

    private final Map<String, String> templates = new TreeMap<>();

    LxiCommandTemplates(Path config) {
        Path own = config.resolve(FILE);
        try (InputStream shipped = requireNonNull(LxiCommandTemplates.class.getResourceAsStream(FILE))) {
            read(new TextInput(shipped, FILE, 10_000), true);
            if (Files.exists(own)) {
                read(TextInput.open(own, 10_000), false);
            }
        } catch (IOException e) {
            throw MessageText.cannot("read", own, e);
        }
    }

    private void read(TextInput input, boolean shipped) throws IOException {
        try (input) {
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                if (!line.isBlank() && !line.strip().startsWith("#")) {
                    String[] parts = (line + "=").split("=", 2);
                    String key = parts[0].strip();
                    String template = parts[1].replaceFirst("=$", "").strip();
                    if (!shipped) {
                        check(input.place(), key, template);
                    }
                    templates.put(key, template);
                }
            }
        }
    }

    private void check(String place, String key, String template) {
        String usual = templates.get(key);
        if (usual == null) {
            throw new BadInputException(place + ": unknown key " + MessageText.excerpt(key) + ". "
                    + SpellingSuggestions.advice(key, templates.keySet()));
        }
        if (key.equals("version") && !template.equals(usual)) {
            throw new BadInputException(
                    place + ": this sigdock reads version " + usual + ". Use a newer sigdock, or correct the number.");
        }
        if (PLACEHOLDER.matcher(template).results().anyMatch(found -> !usual.contains(found.group()))) {
            throw new BadInputException(place + ": " + key + " has only the placeholders of '" + usual + "'.");
        }
    }

    /** The values are SCPI parameters already. A template that a site has emptied gives nothing. */
    List<String> expand(String key, Map<String, Object> values) {
        return Stream.of(requireNonNull(templates.get(key)).split(";"))
                .map(String::strip)
                .filter(unit -> !unit.isEmpty())
                .map(unit -> PLACEHOLDER
                        .matcher(unit)
                        .replaceAll(found -> Matcher.quoteReplacement(String.valueOf(values.get(found.group(1))))))
                .toList();
    }

    List<String> expand(String key) {
        return expand(key, Map.of());
    }
}
