package io.sigdock.waveform.dsp;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.support.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Picks one of the signals that a file holds. */
public final class Choice {
    private static final int MOST_LISTED = 20;

    private Choice() {}

    /** By its name or its number, which may be left out where there is only one. */
    public static <T> T among(Map<String, T> signals, Path file, LoadOptions options) {
        List<String> names = List.copyOf(signals.keySet());
        Optional<String> chosen = options.signal().isEmpty()
                ? names.stream().filter(only -> names.size() == 1).findFirst()
                : options.signal()
                        .flatMap(wanted -> names.stream()
                                .filter(wanted::equals)
                                .findFirst()
                                .or(() -> names.stream()
                                        .filter(wanted::equalsIgnoreCase)
                                        .findFirst())
                                .or(() -> wanted.matches("[1-9]\\d{0,5}")
                                        ? names.stream()
                                                .skip(Integer.parseInt(wanted) - 1L)
                                                .findFirst()
                                        : Optional.empty()));
        return chosen.map(signals::get)
                .orElseThrow(() -> new BadInputException(file
                        + options.signal()
                                .map(wanted -> " has no signal " + Words.excerpt(wanted))
                                .orElse(" holds " + names.size() + " signals")
                        + ". Choose one with --signal: "
                        + names.stream()
                                .limit(MOST_LISTED)
                                .map(Words::printable)
                                .collect(Collectors.joining(", "))
                        + (names.size() > MOST_LISTED ? " and more." : ".")));
    }
}
