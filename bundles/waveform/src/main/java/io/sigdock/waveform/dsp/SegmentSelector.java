package io.sigdock.waveform.dsp;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.support.MessageText;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The part that {@code --signal} selects in a file with several: {@code capture2}, or {@code NAME/capture2} where it
 * also has several signals. *
 *
 * @param word what the format calls a part
 * @param signal the name before the slash
 * @param number counted from 1
 */
public record SegmentSelector(String word, Optional<String> signal, OptionalInt number) {
    public static SegmentSelector of(String word, LoadOptions options) {
        Matcher parts = Pattern.compile("(?is)(?:(.+)/)?" + word + " ?(\\d{1,9})")
                .matcher(options.signal().orElse(""));
        return parts.matches()
                ? new SegmentSelector(
                        word, Optional.ofNullable(parts.group(1)), OptionalInt.of(Integer.parseInt(parts.group(2))))
                : new SegmentSelector(word, options.signal(), OptionalInt.empty());
    }

    /** For {@code all} or {@code NAME/all}, which asks for more than the file's header counts. Then it has a number. */
    public static SegmentSelector toEnd(LoadOptions options) {
        Matcher parts =
                Pattern.compile("(?is)(?:(.+)/)?all").matcher(options.signal().orElse(""));
        return parts.matches()
                ? new SegmentSelector("all", Optional.ofNullable(parts.group(1)), OptionalInt.of(1))
                : new SegmentSelector("all", options.signal(), OptionalInt.empty());
    }

    /** The part that was asked for, counted from 0. Empty if none was. */
    public OptionalInt index(int count, Path file) {
        if (number.isPresent() && (number.getAsInt() < 1 || number.getAsInt() > count)) {
            throw new BadInputException(file + " has no " + word + " " + number.getAsInt() + ". Choose from --signal "
                    + word + "1 to " + word + count + ".");
        }
        return number.isPresent() ? OptionalInt.of(number.getAsInt() - 1) : number;
    }

    public <T> T among(Map<String, T> signals, int count, Path file) {
        return SignalSelector.among(
                signals,
                file,
                signal,
                count < 2 ? "" : ", or one " + word + " of it, as in " + (signals.size() > 1 ? "1/" : "") + word + "2");
    }

    /** The option that takes one part, which is counted from 0. */
    public String option(int index) {
        return "--signal "
                + signal.map(name -> MessageText.printable(name) + "/").orElse("") + word + (index + 1);
    }
}
