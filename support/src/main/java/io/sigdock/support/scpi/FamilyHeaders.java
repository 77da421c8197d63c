package io.sigdock.support.scpi;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.support.scpi.OutputCommand.Kind;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tells {@link OutputCommand} the headers and values that one family spells differently from SCPI and Keysight. */
record FamilyHeaders(CommandSet family) {
    private static final Set<String> PLAIN_LEVELS = Set.of("-20 DBM", "-20DBM", "-20");

    /** By their nodes. */
    Map<String, Kind> kinds() {
        Map<String, Kind> own = new HashMap<>();
        Map<CommandKey, String> headers = family.headers();
        headers.forEach((key, header) -> kindOf(key)
                .filter(kind -> !header.equals("*RST")
                        && !OutputCommand.kindOf(header, Map.of()).equals(Optional.of(kind)))
                .ifPresent(kind -> spellings(header).forEach(nodes -> own.put(nodes, kind))));
        Set<String> risky = Set.copyOf(own.keySet());
        headers.values().stream()
                .flatMap(FamilyHeaders::spellings)
                .filter(nodes -> isBelowAny(nodes, risky))
                .forEach(nodes -> own.putIfAbsent(nodes, Kind.LEVEL_NEUTRAL));
        return own;
    }

    private static Stream<String> spellings(String header) {
        return Stream.of(header, Scpi.shortForm(header)).map(ScpiHeaders::nodes);
    }

    static boolean isBelowAny(String nodes, Set<String> headers) {
        return headers.stream().anyMatch(header -> nodes.startsWith(header + ":"));
    }

    private Optional<Kind> kindOf(CommandKey key) {
        return Optional.ofNullable(
                switch (key) {
                    case RF -> Kind.RF_SWITCH;
                    case LEVEL -> takesDbm(key) ? Kind.LEVEL : Kind.UNCHECKABLE;
                    case SWEEP_START_LEVEL, SWEEP_STOP_LEVEL, LIST_LEVELS ->
                        takesDbm(key) ? Kind.SWEEP_LEVELS : Kind.UNCHECKABLE;
                    case LEVEL_OFFSET -> Kind.LEVEL_OFFSET;
                    case LEVEL_UNIT -> Kind.LEVEL_UNIT;
                    case LEVEL_MODE -> Kind.LEVEL_MODE;
                    case LEVEL_REFERENCE -> Kind.REFERENCE_STATE;
                    case FLATNESS -> Kind.CORRECTION_STATE;
                    case FLATNESS_CLEAR, FLATNESS_POINT -> Kind.CORRECTION_TABLE;
                    case WAVEFORM -> Kind.WAVEFORM;
                    case PLAYER -> Kind.PLAYER;
                    case PRESET, RECALL_STATE -> Kind.RECALL;
                    default -> null;
                });
    }

    /** False if the family converts levels, so that the number in a raw command is not in dBm. */
    private boolean takesDbm(CommandKey key) {
        return family.hasCommand(key) && PLAIN_LEVELS.contains(parameters(unit(key, "-20 DBM")));
    }

    /** Where RF has keywords of its own, or an inverted switch, only the family's exact off counts as an off. */
    OutputCommand inStandardValues(OutputCommand command) {
        if (command.kind() != Kind.RF_SWITCH || unit(CommandKey.RF, "OFF").switchesOff()) {
            return command;
        }
        boolean off = parameters(command.unit()).equals(parameters(unit(CommandKey.RF, "OFF")));
        return new OutputCommand(
                Kind.RF_SWITCH,
                ScpiUnit.split(command.unit().header() + " " + Scpi.of(!off)).get(0));
    }

    private ScpiUnit unit(CommandKey key, String value) {
        return ScpiUnit.split(family.command(key, value)).get(0);
    }

    private static String parameters(ScpiUnit unit) {
        return String.join(",", unit.parameters()).toUpperCase(Locale.ROOT);
    }
}
