package io.sigdock.waveform.dsp;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.support.MessageText;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Picks one of the signals that a file holds, as {@code --signal} asks. */
public final class SignalSelector {
    private static final int MOST_LISTED = 20;

    private SignalSelector() {}

    /** By its name or its number, which may be left out where there is only one. */
    public static <T> T among(Map<String, T> signals, Path file, LoadOptions options) {
        return among(signals, file, options.signal(), "");
    }

    /** {@code advice} follows the list of names in the error, and starts with a comma or is empty. */
    public static <T> T among(Map<String, T> signals, Path file, Optional<String> wanted, String advice) {
        List<String> names = List.copyOf(signals.keySet());
        Optional<String> chosen = wanted.isEmpty()
                ? names.stream().filter(only -> names.size() == 1).findFirst()
                : find(names, wanted.get());
        return chosen.map(signals::get)
                .orElseThrow(() -> new BadInputException(file
                        + wanted.map(name -> " has no signal " + MessageText.excerpt(name))
                                .orElse(" holds " + names.size() + " signals")
                        + ". Choose one with --signal: " + listed(names) + advice + "."));
    }

    static Optional<String> find(List<String> names, String wanted) {
        return names.stream()
                .filter(wanted::equals)
                .findFirst()
                .or(() -> names.stream().filter(wanted::equalsIgnoreCase).findFirst())
                .or(() -> wanted.matches("[1-9]\\d{0,5}")
                        ? names.stream().skip(Integer.parseInt(wanted) - 1L).findFirst()
                        : Optional.empty());
    }

    /** Names from a file, short enough for a message. */
    public static String listed(Collection<String> names) {
        return names.stream()
                        .limit(MOST_LISTED)
                        .map(name -> MessageText.printable(name.length() > 200 ? name.substring(0, 200) + "..." : name))
                        .collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and more" : "");
    }
}
