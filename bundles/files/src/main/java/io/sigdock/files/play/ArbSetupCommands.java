package io.sigdock.files.play;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.Launch;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.files.catalog.FileNames;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The commands that set the player up. Selecting keeps the settings of the waveform before, so none is left to chance. */
record ArbSetupCommands(PlayOptions options, List<String> markerDestinations) {
    private static final String ARB = ":RAD:ARB:";

    /** Refuses blanking that would never let RF out. */
    void requireSense(Set<Integer> usedMarkers) {
        for (OptionalInt route : List.of(options.blanking(), options.alcHold())) {
            if (route.isPresent()
                    && !usedMarkers.contains(route.getAsInt())
                    && !options.inverted().contains(route.getAsInt())) {
                throw new BadInputException("Marker " + route.getAsInt()
                        + " is never high, so it cannot gate RF or the ALC. Set it, as in --marker " + route.getAsInt()
                        + "=bursts.");
            }
        }
    }

    private OptionalInt route(String destination) {
        return switch (destination) {
            case "PULS" -> options.blanking();
            case "ALCH" -> options.alcHold();
            default -> OptionalInt.empty();
        };
    }

    private String marker(String destination) {
        return route(destination).isPresent() ? "M" + route(destination).getAsInt() : "NONE";
    }

    /** Blanking that was left routed to a marker of zeros would mean no output. */
    List<String> routing() {
        return markerDestinations.stream()
                .map(destination -> ARB + "MDES:" + destination + " " + marker(destination))
                .toList();
    }

    /** Only the routes that were asked for, over those of a header. */
    List<String> askedRouting() {
        return routing().stream().filter(command -> !command.endsWith("NONE")).toList();
    }

    List<String> polarities(Set<Integer> usedMarkers) {
        return IntStream.rangeClosed(1, 4)
                .filter(marker ->
                        usedMarkers.contains(marker) || options.inverted().contains(marker))
                .mapToObj(marker ->
                        ARB + "MPOL:MARK" + marker + (options.inverted().contains(marker) ? " NEG" : " POS"))
                .toList();
    }

    List<String> triggering() {
        List<String> type =
                switch (options.launch()) {
                    case FREE_RUN -> List.of("TYPE CONT", "TYPE:CONT FREE");
                    case TRIGGERED -> List.of("TYPE CONT", "TYPE:CONT TRIG");
                    case RESTART -> List.of("TYPE CONT", "TYPE:CONT RES");
                    case SINGLE -> List.of("TYPE SING");
                    case GATED -> List.of("TYPE GATE", "TYPE:GATE HIGH");
                    case ADVANCE -> List.of("TYPE SADV", "TYPE:SADV SING");
                };
        Stream<String> source = options.launch() == Launch.FREE_RUN
                ? Stream.empty()
                : Stream.of("SOUR " + options.trigger().mnemonic());
        return Stream.concat(type.stream(), source)
                .map(command -> ARB + "TRIG:" + command)
                .toList();
    }

    /** What makes a waveform play the same when it is chosen on the front panel. */
    String header(RemoteFile file, Waveform waveform, Frequency rate) {
        return header(file, rate, waveform.runtimeScaling(), waveform.levels().peakMagnitude(), waveform.activeRms());
    }

    String header(RemoteFile file, Frequency rate, int runtimeScaling, double peak, double rms) {
        return ARB + "HEAD:WRIT "
                + String.join(
                        ",",
                        FileNames.quoted(file),
                        Scpi.quote(file.name()),
                        Scpi.of(rate),
                        Integer.toString(runtimeScaling),
                        WaveformFileSet.markerList(options.inverted()),
                        marker("ALCH"),
                        "UNSP",
                        marker("PULS"),
                        "UNSP,UNSP,UNSP",
                        share(peak),
                        share(rms));
    }

    private static String share(double level) {
        return String.format(Locale.ROOT, "%.6f", Math.min(1.414, level));
    }
}
