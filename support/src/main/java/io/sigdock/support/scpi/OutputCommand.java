package io.sigdock.support.scpi;

import io.sigdock.api.dialect.CommandSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A raw command that can change the signal at the RF connector. An ambiguous spelling counts as the riskier command. */
public record OutputCommand(Kind kind, ScpiUnit unit) {
    /** What the command does. The first pattern that fits its header, in nodes of up to four letters, decides. */
    public enum Kind {
        RF_SWITCH("OUTP(:ALL)?(:STAT)?"),
        LEVEL("POW(:LEV)?(:IMM)?(:AMPL|:POW)?|LEV|AMPL"),
        ALC_LEVEL("POW:ALC:LEV"),
        LEVEL_OFFSET("POW(:LEV)?(:IMM)?(:AMPL)?:OFFS"),
        LEVEL_UNIT("UNIT:POW|POW:UNIT"),
        LEVEL_MODE("POW:MODE"),
        SWEEP_LEVELS("POW:STAR|POW:STOP|LIST:POW"),
        REFERENCE_STATE("POW:REF:STAT"),
        CORRECTION_STATE("CORR(:FLAT)?(:STAT)?"),
        /** Changes a flatness table, which matters only while correction is on. */
        CORRECTION_TABLE("CORR:.*"),
        WAVEFORM("RAD:ARB:WAV"),
        PLAYER("RAD:ARB(:STAT)?"),
        /** Replaces the levels of a sweep with ones that the message does not show. */
        HIDDEN_SWEEP_LEVELS("M?MEM:LOAD:LIST|LIST:TYPE:LIST:INIT.*|POW:(CENT|SPAN)"),
        RESET("\\*RST"),
        /** Can switch RF on, at a level that the message does not show. */
        RECALL("\\*RCL|SYST:PRES(:USER|:ALL)?|M?MEM:LOAD(:STAT)?"),
        /** Has an effect that no later check would see: a macro, another language or an alternate level. */
        UNCHECKABLE("\\*(DMC|DDT|EMC)|SYST:LANG|POW:ALT:.*"),
        /** Cannot raise the level that is set. */
        LEVEL_NEUTRAL("POW:ALC(:STAT)?|POW:ALC:(BAND|BWID|SEAR).*|POW:(PROT|USER|REF|MINP|NOIS).*|POW.*:STEP.*"),
        /** Moves the level in a way that shows only afterwards, as the attenuator does. */
        LEVEL_SHIFT("POW:.*");

        private final Pattern header;

        Kind(String header) {
            this.header = Pattern.compile(header);
        }
    }

    // Every header of a Kind has one of these, so a message without any need not be parsed.
    private static final List<String> NODES =
            List.of("POW", "OUTP", "LEV", "AMPL", "CORR", "ARB", "LOAD", "INIT", "SYST", "*");
    private static final Pattern OTHER_CHANNEL = Pattern.compile("(?i)(^|:)(SOUR|OUTP|POW)[A-Z]*(?!1(:|$))\\d");

    /** The commands of a message that bear on the output, with relative headers resolved as SCPI does. */
    public static List<OutputCommand> in(String message) {
        return NODES.stream().noneMatch(message.toUpperCase(Locale.ROOT)::contains) ? List.of() : in(message, Map.of());
    }

    /** The same, for a family that may have headers and values of its own. */
    public static List<OutputCommand> in(String message, CommandSet family) {
        FamilyHeaders own = new FamilyHeaders(family);
        return in(message, own.kinds()).stream().map(own::inStandardValues).toList();
    }

    private static List<OutputCommand> in(String message, Map<String, Kind> own) {
        List<OutputCommand> commands = new ArrayList<>();
        for (ScpiHeaders.Command command : ScpiHeaders.commandsIn(message)) {
            String header = command.unit().header();
            Optional<Kind> kind = kindOf(command.fullHeader(), own);
            // A lenient parser reads a relative header from the root, or below the whole header before it.
            boolean ambiguous = kind.isEmpty()
                    && command.isRelative()
                    && Stream.of(
                                    header.matches("(?i)(SOUR|POW|OUTP).*")
                                                    || own.containsKey(ScpiHeaders.nodes(header))
                                            ? header
                                            : "",
                                    command.previous() + ":" + header)
                            .flatMap(other -> kindOf(other, own).stream())
                            .anyMatch(other -> other == Kind.LEVEL || other == Kind.RF_SWITCH);
            kind.map(found -> OTHER_CHANNEL.matcher(command.fullHeader()).find() ? Kind.UNCHECKABLE : found)
                    .or(() -> ambiguous ? Optional.of(Kind.UNCHECKABLE) : Optional.empty())
                    .ifPresent(found -> commands.add(new OutputCommand(found, command.unit())));
        }
        return commands;
    }

    static Optional<Kind> kindOf(String header, Map<String, Kind> own) {
        String nodes = ScpiHeaders.nodes(header);
        if (own.containsKey(nodes)) {
            return Optional.of(own.get(nodes));
        }
        // An optional node after a family's header may do the same as the header.
        if (FamilyHeaders.isBelowAny(nodes, own.keySet())) {
            return Optional.of(Kind.UNCHECKABLE);
        }
        return Stream.of(Kind.values())
                .filter(kind -> kind.header.matcher(nodes).matches())
                .findFirst();
    }

    /** True if the message is one RF off and nothing else. */
    public static boolean isOnlyOff(String message) {
        return isOnlyOff(message, in(message));
    }

    /** The same, with the message's commands at hand. */
    public static boolean isOnlyOff(String message, List<OutputCommand> commands) {
        return commands.size() == 1
                && commands.get(0).switchesOff()
                && ScpiUnit.split(message).size() == 1;
    }

    /** The only parameter in upper case, or an empty text. */
    public String value() {
        return unit.parameters().size() == 1 ? unit.parameters().get(0).toUpperCase(Locale.ROOT) : "";
    }

    /** False only for a parameter that clearly means off. */
    public boolean isOn() {
        return !unit.switchesOff();
    }

    public boolean switchesOff() {
        return kind == Kind.RF_SWITCH && !isOn();
    }

    public boolean maySwitchOn() {
        return kind == Kind.RECALL || (kind == Kind.RF_SWITCH && isOn());
    }
}
