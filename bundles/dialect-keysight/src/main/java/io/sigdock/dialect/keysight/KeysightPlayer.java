package io.sigdock.dialect.keysight;

import io.sigdock.api.dialect.CheckedQuery;
import io.sigdock.api.dialect.PlayerDialect;
import io.sigdock.api.files.Launch;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.api.sweep.Trigger;
import io.sigdock.api.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The dual ARB player: headers, markers and triggers. Its waveforms are sigdock's own big-endian 16-bit samples. */
final class KeysightPlayer implements PlayerDialect {
    private static final String ARB = ":RAD:ARB:";
    private static final String BLANKING = "PULS";
    private static final String ALC_HOLD = "ALCH";
    private static final double LARGEST_MAGNITUDE = 1.414;

    @Override
    public Optional<Block> markerFile(Waveform waveform) {
        return waveform.markers();
    }

    @Override
    public Optional<String> writeHeader(RemoteFile file, Header header, PlayOptions options) {
        return Optional.of(ARB + "HEAD:WRIT "
                + String.join(
                        ",",
                        KeysightMemory.quoted(file),
                        Scpi.quote(file.name()),
                        Scpi.of(header.sampleRate()),
                        Integer.toString(header.runtimeScaling()),
                        markerList(options.inverted()),
                        marker(options.alcHold()),
                        "UNSP",
                        marker(options.blanking()),
                        "UNSP,UNSP,UNSP",
                        magnitude(header.peak()),
                        magnitude(header.rms())));
    }

    /** {@code M1M3}, or {@code NONE}. */
    static String markerList(Set<Integer> markers) {
        return markers.isEmpty()
                ? "NONE"
                : markers.stream().sorted().map(marker -> "M" + marker).collect(Collectors.joining());
    }

    private static String marker(OptionalInt number) {
        return number.isPresent() ? "M" + number.getAsInt() : "NONE";
    }

    private static String magnitude(double level) {
        return String.format(Locale.ROOT, "%.6f", Math.min(LARGEST_MAGNITUDE, level));
    }

    /** The preset runtime scaling. */
    @Override
    public List<String> beforeStoredFile() {
        return List.of(ARB + "RSC 70");
    }

    @Override
    public List<String> markerRouting(Capabilities capabilities, PlayOptions options, boolean clearOthers) {
        List<String> commands = new ArrayList<>();
        for (String destination : destinations(capabilities)) {
            OptionalInt number =
                    switch (destination) {
                        case BLANKING -> options.blanking();
                        case ALC_HOLD -> options.alcHold();
                        default -> OptionalInt.empty();
                    };
            if (number.isPresent() || clearOthers) {
                commands.add(ARB + "MDES:" + destination + " " + marker(number));
            }
        }
        return commands;
    }

    private static List<String> destinations(Capabilities capabilities) {
        return capabilities.value(Trait.MARKER_DESTINATIONS).orElse(List.of());
    }

    @Override
    public List<String> markerPolarity(int marker, boolean inverted) {
        return List.of(ARB + "MPOL:MARK" + marker + (inverted ? " NEG" : " POS"));
    }

    @Override
    public List<String> launch(Launch launch, Trigger source) {
        List<String> type =
                switch (launch) {
                    case FREE_RUN -> List.of("TYPE CONT", "TYPE:CONT FREE");
                    case TRIGGERED -> List.of("TYPE CONT", "TYPE:CONT TRIG");
                    case RESTART -> List.of("TYPE CONT", "TYPE:CONT RES");
                    case SINGLE -> List.of("TYPE SING");
                    case GATED -> List.of("TYPE GATE", "TYPE:GATE HIGH");
                    case ADVANCE -> List.of("TYPE SADV", "TYPE:SADV SING");
                };
        Stream<String> trigger = launch == Launch.FREE_RUN ? Stream.empty() : Stream.of("SOUR " + source.mnemonic());
        return Stream.concat(type.stream(), trigger)
                .map(command -> ARB + "TRIG:" + command)
                .toList();
    }

    @Override
    public List<CheckedQuery> checkedQueries(Capabilities capabilities) {
        List<CheckedQuery> queries = new ArrayList<>(List.of(
                CheckedQuery.ofKeywords("player-trigger", ARB + "TRIG:SOUR?", "KEY", "BUS", "EXT"),
                CheckedQuery.ofKeywords("marker-polarity", ARB + "MPOL:MARK1?", "POS", "NEG")));
        for (String destination : destinations(capabilities)) {
            queries.add(CheckedQuery.ofKeywords("marker-routing", ARB + "MDES:" + destination + "?", "NONE", "M"));
        }
        return queries;
    }
}
