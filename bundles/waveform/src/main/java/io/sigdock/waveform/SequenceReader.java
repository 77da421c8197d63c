package io.sigdock.waveform;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Marker;
import io.sigdock.api.waveform.Playable;
import io.sigdock.api.waveform.Scale;
import io.sigdock.api.waveform.Sequence;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.api.waveform.Waveforms;
import io.sigdock.support.JsonSyntax;
import io.sigdock.support.MessageText;
import io.sigdock.support.SequenceNames;
import io.sigdock.support.SpellingSuggestions;
import io.sigdock.support.TextInput;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Reads a sequence from JSON, token by token, so that every mistake can be given its line. */
final class SequenceReader {
    private static final int MAX_MEBIBYTES = 4;
    private static final int MAX_DEPTH = 8;
    private static final List<String> TOP_KEYS = List.of("version", "name", "steps", "rate");
    private static final List<String> STEP_KEYS =
            List.of("file", "steps", "name", "repeat", "markers", "marker", "rate", "scale", "format", "signal");
    private static final List<String> LOAD_KEYS = List.of("file", "marker", "rate", "scale", "format", "signal");
    private static final Set<Integer> ALL_MARKERS = Set.of(1, 2, 3, 4);

    private final Path file;
    private final JsonReader json;
    private final Waveforms waveforms;
    private final Map<List<List<String>>, Waveform> loaded = new HashMap<>();

    /** One object of the file. A single value is a list of one. */
    private record Node(String place, Map<String, List<String>> values, List<Node> steps) {
        Optional<String> one(String key) {
            return values.getOrDefault(key, List.of()).stream().findFirst();
        }
    }

    private SequenceReader(Path file, String text, Waveforms waveforms) {
        this.file = file;
        this.waveforms = waveforms;
        json = new JsonReader(new StringReader(text));
        // For comments.
        json.setStrictness(Strictness.LENIENT);
    }

    static Sequence read(Path file, LoadOptions options, Waveforms waveforms) {
        SequenceReader reader;
        try {
            reader = new SequenceReader(file, TextInput.readAll(file, MAX_MEBIBYTES), waveforms);
        } catch (IOException e) {
            throw MessageText.cannot("read", file, e);
        }
        try {
            Node top = reader.node(TOP_KEYS, 0);
            if (!top.one("version").orElse("1").matches("1(\\.0+)?")) {
                throw new BadInputException(file
                        + ": this sigdock reads sequences of version 1. Use a newer sigdock, or correct the number.");
            }
            LoadOptions common = options.sampleRate().isPresent()
                    ? options
                    : at(
                            top,
                            () -> top.one("rate")
                                    .map(Frequency::parse)
                                    .map(options::withSampleRate)
                                    .orElse(options));
            return reader.sequence(top, SequenceNames.of(file), common);
        } catch (IOException e) {
            throw JsonSyntax.error(file, e);
        }
    }

    private String place() {
        return file + " " + JsonSyntax.place(json);
    }

    private BadInputException mistake(String problem) {
        return JsonSyntax.trailingComma(file, json).orElseGet(() -> new BadInputException(place() + ": " + problem));
    }

    private Node node(List<String> keys, int depth) throws IOException {
        if (json.peek() != JsonToken.BEGIN_OBJECT || depth > MAX_DEPTH) {
            throw mistake(
                    depth > MAX_DEPTH
                            ? "sequences may be nested " + MAX_DEPTH + " deep at most."
                            : "an object in braces is needed here.");
        }
        Node node = new Node(place(), new HashMap<>(), new ArrayList<>());
        json.beginObject();
        while (json.hasNext()) {
            String key = json.nextName();
            if (!keys.contains(key) || node.values().containsKey(key)) {
                throw new BadInputException(place()
                        + (keys.contains(key)
                                ? ": " + key + " stands twice. Remove one."
                                : ": unknown key " + MessageText.excerpt(key) + ". "
                                        + SpellingSuggestions.advice(key, keys)));
            }
            List<String> values = new ArrayList<>();
            node.values().put(key, values);
            boolean several = json.peek() == JsonToken.BEGIN_ARRAY
                    && Set.of("steps", "markers", "marker").contains(key);
            if (several) {
                json.beginArray();
            }
            for (int count = 0; several ? json.hasNext() : count == 0; count++) {
                value(key, node, values, depth);
            }
            if (several) {
                json.endArray();
            }
        }
        json.endObject();
        return node;
    }

    private void value(String key, Node node, List<String> values, int depth) throws IOException {
        if (key.equals("steps")) {
            node.steps().add(node(STEP_KEYS, depth + 1));
        } else if (json.peek() == JsonToken.STRING || json.peek() == JsonToken.NUMBER) {
            values.add(json.nextString());
        } else {
            throw mistake(key + " needs a text or a number.");
        }
    }

    private Sequence sequence(Node node, String usualName, LoadOptions options) {
        String name = node.one("name").orElse(usualName);
        List<Sequence.Step> steps = new ArrayList<>();
        for (Node step : node.steps()) {
            if (step.values().containsKey("steps") == step.values().containsKey("file")
                    || (!step.values().containsKey("file")
                            && LOAD_KEYS.stream().anyMatch(step.values()::containsKey))) {
                throw new BadInputException(
                        step.place() + ": a step has either \"steps\", or a \"file\" and how to read it.");
            }
            Playable part = step.values().containsKey("steps")
                    ? sequence(step, SequenceNames.nested(name, steps.size() + 1), options)
                    : at(step, () -> segment(step, options));
            Set<Integer> markers = at(
                    step,
                    () -> Optional.ofNullable(step.values().get("markers"))
                            .map(numbers ->
                                    numbers.stream().map(SequenceReader::whole).collect(Collectors.toSet()))
                            .orElse(ALL_MARKERS));
            steps.add(at(
                    step, () -> new Sequence.Step(part, whole(step.one("repeat").orElse("1")), markers)));
        }
        return at(node, () -> new Sequence(name, steps));
    }

    private Sequence.Segment segment(Node step, LoadOptions common) {
        LoadOptions options = step.one("rate")
                .map(Frequency::parse)
                .map(common::withSampleRate)
                .orElse(common);
        options = step.one("scale").map(Scale::parse).map(options::withScale).orElse(options);
        options = step.one("format").map(options::withFormat).orElse(options);
        options = step.one("signal").map(options::withSignal).orElse(options);
        for (String marker : step.values().getOrDefault("marker", List.of())) {
            options = options.withMarker(Marker.parse(marker));
        }
        LoadOptions own = options;
        Waveform waveform = loaded.computeIfAbsent(
                LOAD_KEYS.stream()
                        .map(key -> step.values().getOrDefault(key, List.of()))
                        .toList(),
                unused -> waveforms.load(file.resolveSibling(step.one("file").orElseThrow()), own));
        return new Sequence.Segment(waveform, step.one("name"));
    }

    private static int whole(String text) {
        if (!text.matches("\\d{1,9}(\\.0+)?")) {
            throw new BadInputException(MessageText.excerpt(text) + " is not a whole number.");
        }
        return (int) Double.parseDouble(text);
    }

    private static <T> T at(Node node, Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException | InvalidPathException e) {
            throw new BadInputException(node.place() + ": " + e.getMessage(), e);
        }
    }
}
