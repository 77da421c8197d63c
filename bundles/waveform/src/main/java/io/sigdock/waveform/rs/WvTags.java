package io.sigdock.waveform.rs;

import io.sigdock.support.MessageText;
import io.sigdock.waveform.binary.HeaderNumber;
import io.sigdock.waveform.binary.Region;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The tags of an R&amp;S waveform file, each in braces, with text or with counted bytes. */
final class WvTags {
    private static final int USUAL_TAG = 4 * 1024;
    private static final int MAX_TAG = 16 << 20;
    private static final int MAX_TAGS = 10_000;
    private static final int MAX_TEXT = 32 << 20;
    private static final Pattern BINARY_TAG = Pattern.compile("\\s*+\\{([^{}:]{1,256})-(\\d{1,15}): ?#");
    private static final Pattern TEXT_TAG = Pattern.compile("\\s*+\\{([^{}:]{1,256}):([^}]*+)(}|$)");

    private final Map<String, String> texts = new HashMap<>();
    private final Map<String, Region> blocks = new HashMap<>();
    private Region rest;
    private int waveforms;
    private long textBytes;

    WvTags(Region file) throws IOException {
        rest = file;
        for (int count = 0; count < MAX_TAGS && textBytes < MAX_TEXT; count++) {
            if (!readTag(USUAL_TAG)) {
                break;
            }
        }
    }

    private boolean readTag(int window) throws IOException {
        String next = rest.length() > 0 ? rest.headText(window) : "";
        Matcher binary = BINARY_TAG.matcher(next);
        Matcher text = TEXT_TAG.matcher(next);
        if (binary.lookingAt()) {
            // Its length counts the #.
            Region content = rest.inner(binary.end(), 0)
                    .first(Long.parseLong(binary.group(2)) - 1, "its tag " + MessageText.excerpt(binary.group(1)));
            blocks.put(binary.group(1), content);
            waveforms += binary.group(1).equals("WAVEFORM") ? 1 : 0;
            rest = rest.inner(binary.end() + content.length() + 1, 0);
            return true;
        }
        if (text.lookingAt() && !text.group(3).isEmpty()) {
            texts.put(text.group(1), text.group(2).strip());
            textBytes += text.end();
            rest = rest.inner(text.end(), 0);
            return true;
        }
        // A list of markers can be long, and so can padding between tags.
        return window < MAX_TAG
                && window < rest.length()
                && (text.lookingAt() || next.isBlank())
                && readTag(16 * window);
    }

    String text(String name) {
        return texts.getOrDefault(name, "");
    }

    OptionalDouble number(String name) {
        return HeaderNumber.parse(texts.get(name));
    }

    /** Empty unless the tag is a list of numbers. */
    double[] numbers(String name) {
        double[] numbers = Stream.of(text(name).split(",", 100_000))
                .mapToDouble(each -> HeaderNumber.parse(each).orElse(Double.NaN))
                .toArray();
        return DoubleStream.of(numbers).anyMatch(Double::isNaN) ? new double[0] : numbers;
    }

    Optional<Region> block(String name) {
        return Optional.ofNullable(blocks.get(name));
    }

    boolean hasMarkers() {
        return Stream.concat(texts.keySet().stream(), blocks.keySet().stream())
                .anyMatch(tag -> tag.startsWith("MARKER LIST") || tag.startsWith("CONTROL LIST"));
    }

    int waveforms() {
        return waveforms;
    }

    /** The bytes after the last tag, unless they are padding. */
    long unreadBytes() throws IOException {
        return rest.length() <= 0 || rest.headText(USUAL_TAG).matches("[\\s\0]*+") ? 0 : rest.length();
    }
}
