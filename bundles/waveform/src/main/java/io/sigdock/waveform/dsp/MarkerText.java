package io.sigdock.waveform.dsp;

import io.sigdock.support.TextInput;
import java.io.IOException;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads markers from text: on each line a number from 0 to 15, or a 0 or 1 for each marker. */
final class MarkerText {
    private static final Pattern TITLE = Pattern.compile("(?i)(?:m|mkr|marker)[ _]?([1-4])(?!\\d)");

    private final TextInput input;
    private boolean started;

    /** Which marker each column is, counted from 0. Empty unless the titles say. */
    private int[] markers = new int[0];

    MarkerText(TextInput input) {
        this.input = input;
    }

    /** The next sample's byte. Negative at the end. */
    int next() throws IOException {
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            String text = line.replace("\"", "")
                    .replaceAll("(?<=\\d)(\\.0*)?([eE]\\+0+)?(?![\\d.])", "")
                    .strip()
                    .replaceFirst("[,;\\s]+$", "");
            if (!started && text.matches("(?s)[\\p{L}#(\\[].*")) {
                title(text);
            } else if (!text.isEmpty() && !text.startsWith("#")) {
                started = true;
                return value(text.split("[,;\\s]+", -1));
            }
        }
        return -1;
    }

    private void title(String text) {
        int[] named = TITLE.matcher(text)
                .results()
                .mapToInt(title -> title.group(1).charAt(0) - '1')
                .toArray();
        markers = named.length > 0 && IntStream.of(named).distinct().count() == named.length ? named : markers;
    }

    private int value(String[] cells) {
        boolean titled = markers.length == cells.length;
        if (cells.length <= 4
                && (titled || cells.length > 1)
                && Stream.of(cells).allMatch(cell -> cell.matches("[01]"))) {
            return IntStream.range(0, cells.length)
                    .map(n -> Integer.parseInt(cells[n]) << (titled ? markers[n] : n))
                    .sum();
        }
        return MarkerFiles.checked(
                cells.length == 1 && cells[0].matches("\\d{1,2}") ? Integer.parseInt(cells[0]) : -1, input::place);
    }
}
