package io.sigdock.waveform.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.Words;
import io.sigdock.waveform.dsp.Choice;
import io.sigdock.waveform.dsp.Sampled;
import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** A Rohde &amp; Schwarz waveform: tags in braces, one of which holds little-endian 16-bit samples. */
@Component
public final class WvFormat implements SignalFormat {
    private static final int MAX_TAG = 64 * 1024;
    private static final int MAX_TAGS = 1000;
    private static final Pattern BINARY_TAG = Pattern.compile("\\s*\\{([^{}:]+)-(\\d{1,15}): ?#");
    private static final Pattern TEXT_TAG = Pattern.compile("\\s*\\{([^{}:]+):([^}]*)}");

    @Override
    public String name() {
        return "wv";
    }

    @Override
    public List<String> extensions() {
        return List.of(".wv");
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        Map<String, String> texts = new HashMap<>();
        Map<String, Region> data = new HashMap<>();
        Region rest = Region.of(file);
        for (int count = 0; count < MAX_TAGS; count++) {
            CharBuffer next = ISO_8859_1.decode(rest.head(MAX_TAG));
            Matcher binary = BINARY_TAG.matcher(next);
            Matcher text = TEXT_TAG.matcher(next);
            if (binary.lookingAt()) {
                // Its length counts the #.
                Region content = rest.inner(binary.end(), 0)
                        .first(Long.parseLong(binary.group(2)) - 1, "its tag " + Words.excerpt(binary.group(1)));
                data.put(binary.group(1), content);
                rest = rest.inner(binary.end() + content.length() + 1, 0);
            } else if (text.lookingAt()) {
                texts.put(text.group(1), text.group(2).strip());
                rest = rest.inner(text.end(), 0);
            } else {
                break;
            }
        }
        return signal(file, texts, data, options);
    }

    private static Signal signal(Path file, Map<String, String> texts, Map<String, Region> data, LoadOptions options) {
        Region samples = data.get("WAVEFORM");
        if (samples == null) {
            throw new BadInputException(file
                    + (data.containsKey("WWAVEFORM")
                            ? " is encrypted for R&S generators. Export it unencrypted."
                            : " should have a WAVEFORM tag, but has none. It is truncated, or not an R&S waveform."));
        }
        Datatype type = Datatype.parse("ci16_le").orElseThrow();
        long found = samples.samples(type.sampleBytes());
        double announced = number(texts.get("SAMPLES")).orElse((double) found);
        if (announced != (double) found) {
            throw new BadInputException(file + " announces " + Words.excerpt(String.valueOf(texts.get("SAMPLES")))
                    + " samples, but holds " + Words.count(found) + ". Save it again.");
        }
        Sampled signal = Choice.among(samples.interleaved(type, 1), file, options)
                .at(number(texts.get("CLOCK")), OptionalDouble.empty());
        signal = texts.getOrDefault("TYPE", "").contains("MWV")
                ? signal.noting("its segments are played one after another")
                : signal;
        return texts.keySet().stream().anyMatch(tag -> tag.startsWith("MARKER LIST"))
                ? signal.noting("its markers are not read; --marker sets some")
                : signal;
    }

    static OptionalDouble number(@Nullable String text) {
        return text != null && text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")
                ? OptionalDouble.of(Double.parseDouble(text))
                : OptionalDouble.empty();
    }
}
