package io.sigdock.api.waveform;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where one of the four markers is high.
 *
 * @param ranges samples of the file, counted from 0; none for wherever the signal has a burst
 */
public record Marker(int number, List<Range<Long>> ranges) {
    private static final Pattern RANGE = Pattern.compile("\\s*(\\d{1,12})(?:\\s*-\\s*(\\d{1,12}))?\\s*");

    public Marker {
        requireNumber(number);
        ranges = List.copyOf(ranges);
        if (ranges.stream().anyMatch(range -> range.min() < 0)) {
            throw new BadInputException("A marker's samples are counted from 0.");
        }
    }

    /** Returns the number if it is a marker's. */
    public static int requireNumber(int number) {
        if (number < 1 || number > 4) {
            throw new BadInputException("The markers are numbered 1 to 4, not " + number + ".");
        }
        return number;
    }

    public static Marker onBursts(int number) {
        return new Marker(number, List.of());
    }

    /** Reads {@code 1=0-99,200} or {@code 2=bursts}. */
    public static Marker parse(String text) {
        String[] parts = text.strip().split("\\s*[=:]\\s*", 2);
        if (parts.length < 2 || !parts[0].matches("\\d")) {
            throw malformed(text);
        }
        List<Range<Long>> ranges = new ArrayList<>();
        for (String each : parts[1].equalsIgnoreCase("bursts") ? new String[0] : parts[1].split(",", -1)) {
            Matcher range = RANGE.matcher(each);
            long first = range.matches() ? Long.parseLong(range.group(1)) : -1;
            long last = first < 0 || range.group(2) == null ? first : Long.parseLong(range.group(2));
            if (first < 0 || last < first) {
                throw malformed(text);
            }
            ranges.add(new Range<>(first, last));
        }
        return new Marker(Integer.parseInt(parts[0]), ranges);
    }

    private static BadInputException malformed(String text) {
        return new BadInputException("'" + text + "' is not a marker. Write it like 1=0-99,200-299 or 2=bursts.");
    }
}
