package io.sigdock.waveform.sigmf;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.JsonSyntax;
import io.sigdock.support.MessageText;
import io.sigdock.support.TextInput;
import io.sigdock.waveform.binary.Datatype;
import io.sigdock.waveform.binary.HeaderNumber;
import io.sigdock.waveform.binary.Region;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The fields of SigMF metadata that playing needs. */
final class SigmfMeta {
    static final int MAX_CAPTURES = 1_000_000;

    private static final int MAX_MEBIBYTES = 64;
    private static final int MAX_REREAD_MEBIBYTES = 16;
    private static final int MAX_NUMBER_LENGTH = 64;
    private static final int MAX_CHANNELS = 256;
    private static final Set<String> KEYS = Set.of(
            "core:datatype",
            "core:num_channels",
            "core:sample_rate",
            "core:frequency",
            "core:sample_start",
            "core:sample_count",
            "core:header_bytes",
            "core:trailing_bytes",
            "core:offset",
            "core:sha512",
            "core:dataset",
            "sdrangel:sample_rate");

    private final Path file;
    private final Map<String, String> global = new HashMap<>();
    private final List<SigmfCapture> captures = new ArrayList<>();
    private long lastAnnotationEnd;

    private SigmfMeta(Path file) {
        this.file = file;
    }

    // Streamed, because annotations can number in the hundreds of thousands.
    static SigmfMeta read(Region region) throws IOException {
        region.requireMetadata(MAX_MEBIBYTES);
        try (InputStream in = region.open()) {
            return read(region, new JsonReader(TextInput.decode(in)));
        }
    }

    private static SigmfMeta read(Region region, JsonReader json) throws IOException {
        Path file = region.file();
        json.setStrictness(Strictness.LENIENT);
        SigmfMeta meta = new SigmfMeta(file);
        try {
            json.beginObject();
            while (json.hasNext()) {
                switch (json.nextName()) {
                    case "global" -> meta.global.putAll(fields(json));
                    case "captures" -> each(json, meta::capture);
                    case "annotations" -> each(json, meta::annotation);
                    default -> json.skipValue();
                }
            }
            json.endObject();
        } catch (EOFException e) {
            throw meta.mistake("it is empty or ends early. Copy it again.");
        } catch (IOException e) {
            throw trailingComma(region, e).orElseGet(() -> JsonSyntax.error(file, e));
        } catch (IllegalStateException e) {
            throw trailingComma(region, e)
                    .orElse(meta.mistake("at " + JsonSyntax.place(e)
                            + " it does not have SigMF's layout: an object with global, captures and annotations."));
        }
        meta.captures.sort(Comparator.comparingLong(SigmfCapture::start));
        return meta;
    }

    private static Optional<BadInputException> trailingComma(Region region, Exception stop) throws IOException {
        return region.length() > MAX_REREAD_MEBIBYTES << 20
                ? Optional.empty()
                : JsonSyntax.trailingComma(region.file().toString(), region.text(MAX_REREAD_MEBIBYTES), stop);
    }

    private static void each(JsonReader json, Consumer<Map<String, String>> action) throws IOException {
        if (json.peek() == JsonToken.NULL) {
            json.nextNull();
        } else if (json.peek() == JsonToken.BEGIN_OBJECT) {
            // MATLAB's jsonencode writes a list of one that way.
            action.accept(fields(json));
        } else {
            json.beginArray();
            while (json.hasNext()) {
                action.accept(fields(json));
            }
            json.endArray();
        }
    }

    private static Map<String, String> fields(JsonReader json) throws IOException {
        Map<String, String> fields = new HashMap<>();
        json.beginObject();
        while (json.hasNext()) {
            String key = json.nextName();
            if (KEYS.contains(key) && (json.peek() == JsonToken.STRING || json.peek() == JsonToken.NUMBER)) {
                fields.put(key, json.nextString());
            } else {
                json.skipValue();
            }
        }
        json.endObject();
        return fields;
    }

    private void capture(Map<String, String> fields) {
        if (captures.size() == MAX_CAPTURES) {
            throw mistake("it has more than the limit of " + MessageText.count(MAX_CAPTURES)
                    + " captures. Save a part of it.");
        }
        captures.add(new SigmfCapture(
                count(fields, "core:sample_start", 0),
                count(fields, "core:header_bytes", 0),
                hertz(fields, "core:frequency"),
                hertz(fields, fields.containsKey("core:sample_rate") ? "core:sample_rate" : "sdrangel:sample_rate")));
    }

    private double hertz(Map<String, String> fields, String key) {
        // Only the first capture's values are needed to play the whole.
        return captures.isEmpty()
                ? frequency(fields, key)
                        .map(value -> value.hertz().doubleValue())
                        .orElse(Double.NaN)
                : HeaderNumber.parse(fields.get(key)).orElse(Double.NaN);
    }

    private void annotation(Map<String, String> fields) {
        // Only a hint, so an odd annotation must not stop the recording from playing.
        double end = Stream.of("core:sample_start", "core:sample_count")
                .map(key -> fields.getOrDefault(key, "0"))
                .filter(text -> text.matches("\\d{1,15}"))
                .mapToDouble(Double::parseDouble)
                .sum();
        lastAnnotationEnd = Math.max(lastAnnotationEnd, (long) end);
    }

    Datatype datatype() {
        String notation = global.get("core:datatype");
        if (notation == null) {
            throw mistake("it has no core:datatype in \"global\". Add one, such as \"cf32_le\".");
        }
        return Datatype.parse(notation)
                .orElseThrow(() -> mistake(MessageText.excerpt(notation)
                        + " is not a SigMF datatype. Write one such as cf32_le or ci16_le."));
    }

    long channels() {
        long channels = count(global, "core:num_channels", 1);
        if (channels < 1 || channels > MAX_CHANNELS) {
            throw mistake("it has " + channels + " channels. From 1 to " + MAX_CHANNELS + " are read.");
        }
        return channels;
    }

    /** In the order of their samples. */
    List<SigmfCapture> captures() {
        return captures;
    }

    long trailerBytes() {
        return count(global, "core:trailing_bytes", 0);
    }

    /** The number that the first sample has. */
    long offset() {
        return count(global, "core:offset", 0);
    }

    long lastAnnotationEnd() {
        return lastAnnotationEnd - offset();
    }

    Optional<String> sha512() {
        return Optional.ofNullable(global.get("core:sha512")).filter(hash -> !hash.isBlank());
    }

    /** Empty also for the zero that some recorders write for "unknown". */
    Optional<Frequency> sampleRate(int capture) {
        return stated(capture, SigmfCapture::rate)
                .filter(Signal.SAMPLE_RATES::contains)
                .or(() -> frequency(global, "core:sample_rate").filter(Signal.SAMPLE_RATES::contains));
    }

    Optional<Frequency> centreFrequency(int capture) {
        return stated(capture, SigmfCapture::carrier);
    }

    private Optional<Frequency> stated(int capture, ToDoubleFunction<SigmfCapture> field) {
        double hertz = capture < captures.size() ? field.applyAsDouble(captures.get(capture)) : Double.NaN;
        return Math.abs(hertz) < 1e15 ? Optional.of(new Frequency(BigDecimal.valueOf(hertz))) : Optional.empty();
    }

    /** The name of the data file, where the metadata has one of its own choosing. */
    Optional<String> datasetName() {
        return Optional.ofNullable(global.get("core:dataset"));
    }

    Path dataset() {
        String name = datasetName().orElseThrow();
        if (!name.matches("[^/\\\\:\\p{Cntrl}]+") || !Files.isRegularFile(file.resolveSibling(name))) {
            throw mistake("its core:dataset " + MessageText.excerpt(name)
                    + " is not a file in the same folder. Put it there.");
        }
        return file.resolveSibling(name);
    }

    private Optional<Frequency> frequency(Map<String, String> fields, String key) {
        try {
            return Optional.ofNullable(fields.get(key)).map(Frequency::parse);
        } catch (BadInputException e) {
            throw mistake("in " + key + ", " + e.getMessage());
        }
    }

    private long count(Map<String, String> fields, String key, long absent) {
        String text = fields.get(key);
        if (text == null) {
            return absent;
        }
        boolean number = text.length() <= MAX_NUMBER_LENGTH && text.matches("\\d+(\\.\\d*)?([eE]\\+?\\d+)?");
        double value = number ? Double.parseDouble(text) : -1;
        if (value < 0 || value > 1e18 || value != Math.rint(value)) {
            throw mistake("its " + key + " is " + MessageText.excerpt(text) + ". Correct it to a whole number.");
        }
        return (long) value;
    }

    BadInputException mistake(String problem) {
        return new BadInputException("Cannot use " + file + ": " + problem);
    }
}
