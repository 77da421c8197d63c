package io.sigdock.waveform.raw;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.support.MessageText;
import io.sigdock.support.TextInput;
import io.sigdock.waveform.binary.HeaderNumber;
import io.sigdock.waveform.dsp.ComposedSignal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The sample rate and the carrier of a recording without a header, from a text file beside it or from its name.
 *
 * @param origin where they were found, for the note
 */
record RecordingTags(OptionalDouble rate, OptionalDouble carrier, String origin) {
    private static final String NUMBER = "(\\d{1,12}(?:\\.\\d{1,9})?)";
    private static final Pattern GQRX = Pattern.compile("(?i)(?<![^_])(\\d{1,12})_(\\d{1,12})_fc\\.");
    // Both, and in this order. Alone, 10M or 250k may as well be a bandwidth or a length.
    private static final Pattern RTL_433 =
            Pattern.compile("(?i)(?<![a-z\\d.])" + NUMBER + "(M|[kMG]?Hz)[_ -]" + NUMBER + "(k|[kMG]?sps)(?![a-z\\d])");
    private static final Pattern SETTING =
            Pattern.compile("(?im)^\"?(sample_rate|center_frequency|XDelta|InputCenter)\"?\\s*[=\\t,](.*)$");
    private static final int MAX_SIDE_FILE_BYTES = 1 << 20;

    static Optional<RecordingTags> of(Path file) throws IOException {
        for (Path side : sideFiles(file)) {
            Optional<RecordingTags> tags = read(side);
            if (tags.isPresent()) {
                return tags;
            }
        }
        return fromName(String.valueOf(file.getFileName()));
    }

    /** PortaPack writes NAME.TXT beside NAME.C16, and the 89600 VSA NAME.bin.txt beside NAME.bin. */
    private static List<Path> sideFiles(Path file) {
        String name = String.valueOf(file.getFileName());
        String stem = name.replaceFirst("(?i)\\.c(8|16)$", "");
        return Stream.of(".TXT", ".txt")
                .map(extension -> file.resolveSibling(stem + extension))
                .filter(Files::isRegularFile)
                .toList();
    }

    static Optional<Path> vsaSideFile(Path file) throws IOException {
        for (Path side : sideFiles(file)) {
            if (settings(side).containsKey("XDelta")) {
                return Optional.of(side);
            }
        }
        return Optional.empty();
    }

    private static Map<String, String> settings(Path side) throws IOException {
        Map<String, String> settings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        if (Files.size(side) <= MAX_SIDE_FILE_BYTES) {
            SETTING.matcher(TextInput.readAll(side, 1).replaceAll("(?m)^[ \\t]+", ""))
                    .results()
                    .forEach(line -> settings.put(
                            line.group(1), line.group(2).replace("\"", "").strip()));
        }
        return settings;
    }

    private static Optional<RecordingTags> read(Path side) throws IOException {
        Map<String, String> settings = settings(side);
        OptionalDouble period = number(settings, "XDelta", side);
        return settings.isEmpty()
                ? Optional.empty()
                : Optional.of(new RecordingTags(
                        period.isPresent()
                                ? OptionalDouble.of(1 / period.getAsDouble())
                                : number(settings, "sample_rate", side),
                        number(
                                settings,
                                settings.containsKey("InputCenter") ? "InputCenter" : "center_frequency",
                                side),
                        side.toString()));
    }

    private static OptionalDouble number(Map<String, String> settings, String key, Path side) {
        String text = settings.get(key);
        OptionalDouble value = HeaderNumber.parse(text);
        if (text != null && value.isEmpty()) {
            throw new BadInputException(side + " gives " + MessageText.excerpt(text) + " as " + key
                    + ". Write a plain number there, or remove the line.");
        }
        return value;
    }

    private static Optional<RecordingTags> fromName(String name) {
        Matcher gqrx = GQRX.matcher(name);
        Matcher rtl = RTL_433.matcher(name);
        if (gqrx.find()) {
            return Optional.of(named(hertz(gqrx.group(2), ""), hertz(gqrx.group(1), "")));
        }
        if (!rtl.find()) {
            return Optional.empty();
        }
        double rate = hertz(rtl.group(3), rtl.group(4));
        double carrier = hertz(rtl.group(1), rtl.group(2));
        // In lte_10MHz_15.36Msps the first is a bandwidth.
        return carrier > rate
                ? Optional.of(named(rate, carrier))
                : Optional.of(named(rate, 0)).filter(tags -> rtl.group(4).length() > 1);
    }

    private static RecordingTags named(double rate, double carrier) {
        return new RecordingTags(OptionalDouble.of(rate), OptionalDouble.of(carrier), "the file's name");
    }

    private static double hertz(String number, String unit) {
        int prefix = unit.isEmpty() ? -1 : "kmg".indexOf(Character.toLowerCase(unit.charAt(0)));
        return Double.parseDouble(number + "e" + 3 * (prefix + 1));
    }

    ComposedSignal applyTo(ComposedSignal signal, LoadOptions options) {
        ComposedSignal tagged = signal.at(options.sampleRate().isPresent() ? OptionalDouble.empty() : rate, carrier);
        List<String> taken = Stream.concat(
                        tagged.sampleRate().map(value -> "the sample rate of " + value).stream(),
                        tagged.centreFrequency().map(value -> "the carrier of " + value).stream())
                .toList();
        return taken.isEmpty()
                ? tagged
                : tagged.noting(
                        String.join(" and ", taken) + (taken.size() > 1 ? " are" : " is") + " taken from " + origin);
    }
}
