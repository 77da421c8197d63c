package io.sigdock.files.play;

import io.sigdock.api.BadInputException;
import io.sigdock.api.dialect.PlayerDialect;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.files.catalog.GeneratorMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Collects the commands that set the player up. Selecting a file keeps the last file's settings, so each one is sent. */
record ArbSetupCommands(GeneratorMemory memory, PlayOptions options) {
    private static final int MARKERS = 4;

    /** Refuses blanking that would never let RF out, and an ALC hold that would never let the ALC measure. */
    static void requireGateOpens(PlayOptions options, Set<Integer> usedMarkers) {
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

    ArbStarter.Setup forSignal(WaveformFileSet files, Frequency rate) {
        List<String> headers = new ArrayList<>();
        files.segments().forEach((file, waveform) -> {
            PlayerDialect.Header header = new PlayerDialect.Header(
                    rate, waveform.runtimeScaling(), waveform.levels().peakMagnitude(), waveform.activeRms());
            player().writeHeader(file, header, options).ifPresent(headers::add);
        });
        // Blanking that was left routed to a marker of zeros would mean no output.
        List<String> after = markersAndLaunch(true, files.usedMarkers());
        return new ArbStarter.Setup(
                headers, List.of(), Optional.of(rate), OptionalInt.of(files.runtimeScaling()), after);
    }

    /** Resets the player first. Then the file's header overrides that, and the options override the header. */
    ArbStarter.Setup forStoredFile() {
        if (options.sampleRate().isEmpty()) {
            memory.connection()
                    .listener()
                    .note(
                            "the sample rate is the header's, or the one in force if the header has none; --rate sets it");
        }
        List<String> before = new ArrayList<>(player().beforeStoredFile());
        before.addAll(player().markerRouting(memory.capabilities(), options, true));
        return new ArbStarter.Setup(
                List.of(), before, options.sampleRate(), OptionalInt.empty(), markersAndLaunch(false, Set.of()));
    }

    private List<String> markersAndLaunch(boolean clearOtherRoutes, Set<Integer> usedMarkers) {
        List<String> commands =
                new ArrayList<>(player().markerRouting(memory.capabilities(), options, clearOtherRoutes));
        for (int marker = 1; marker <= MARKERS; marker++) {
            boolean inverted = options.inverted().contains(marker);
            if (inverted || usedMarkers.contains(marker)) {
                commands.addAll(player().markerPolarity(marker, inverted));
            }
        }
        commands.addAll(player().launch(options.launch(), options.trigger()));
        return commands;
    }

    private PlayerDialect player() {
        return memory.dialect().player();
    }
}
