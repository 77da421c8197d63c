package io.sigdock.waveform.tdms;

import io.sigdock.waveform.binary.HeaderNumber;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The file, a group or a channel, as the segments so far describe it. */
final class TdmsObject {
    private static final Pattern CHANNEL_PATH = Pattern.compile("(?s)/'((?:[^']|'')*+)'/'(.*)'");

    final String path;

    /** Only those that matter here. Numbers are kept as text too. */
    final Map<String, String> properties = new HashMap<>();

    /** Negative until a segment has stated the type. */
    int type = -1;

    /** In each chunk of the current segment. */
    long chunkBytes;

    boolean inSegment;

    /** For raw DAQmx data, whose rows have a stated width; else zero. */
    int rowBytes;

    int offsetInRow;

    /** In all segments. */
    long totalBytes;

    TdmsObject(String path) {
        this.path = path;
    }

    String group() {
        return part(1);
    }

    String channel() {
        return part(2);
    }

    private String part(int number) {
        Matcher parts = CHANNEL_PATH.matcher(path);
        return parts.matches() ? parts.group(number).replace("''", "'") : path;
    }

    OptionalDouble number(String property) {
        return HeaderNumber.parse(properties.get(property));
    }
}
