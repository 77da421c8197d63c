package io.sigdock.support.scpi;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A raw command that can change what is at the RF connector. A spelling that is in doubt counts as the riskier one. */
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

    private static final int MAX_DEPTH = 12;
    private static final List<String> THREE_LETTERS =
            List.of("POW", "LEV", "IMM", "REF", "RAD", "WAV", "MEM", "ALT", "ATT");
    // Every header of a Kind has one of these, so a message without any need not be parsed.
    private static final List<String> NODES =
            List.of("POW", "OUTP", "LEV", "AMPL", "CORR", "ARB", "LOAD", "INIT", "SYST", "*");
    private static final Pattern OFF = Pattern.compile("(?i)OFF|[+-]?0+(\\.0*)?");
    private static final Pattern OTHER_CHANNEL = Pattern.compile("(?i)(^|:)(SOUR|OUTP|POW)[A-Z]*(?!1(:|$))\\d");

    /** The commands of a message that bear on the output, with relative headers resolved as SCPI does. */
    public static List<OutputCommand> in(String message) {
        if (NODES.stream().noneMatch(message.toUpperCase(Locale.ROOT)::contains)) {
            return List.of();
        }
        List<OutputCommand> commands = new ArrayList<>();
        String path = "";
        String previous = "";
        for (ScpiUnit unit : ScpiUnit.split(message)) {
            String header = unit.header();
            boolean relative = !header.startsWith(":") && !header.startsWith("*");
            String full = relative ? path + header : header;
            if (!unit.isQuery()) {
                Optional<Kind> kind = kindOf(full);
                // A lenient parser reads a relative header from the root, or below the whole header before it.
                boolean ambiguous = kind.isEmpty()
                        && relative
                        && Stream.of(header.matches("(?i)(SOUR|POW|OUTP).*") ? header : "", previous + ":" + header)
                                .flatMap(other -> kindOf(other).stream())
                                .anyMatch(other -> other == Kind.LEVEL || other == Kind.RF_SWITCH);
                kind.map(found -> OTHER_CHANNEL.matcher(full).find() ? Kind.UNCHECKABLE : found)
                        .or(() -> ambiguous ? Optional.of(Kind.UNCHECKABLE) : Optional.empty())
                        .ifPresent(found -> commands.add(new OutputCommand(found, unit)));
            }
            if (!header.startsWith("*")) {
                // No command is this deep, and the bound keeps a long message from taking quadratic time.
                previous = full.length() > 20 * MAX_DEPTH ? "" : full;
                path = previous.substring(0, previous.lastIndexOf(':') + 1);
            }
        }
        return commands;
    }

    private static Optional<Kind> kindOf(String header) {
        String nodes = Stream.of(header.toUpperCase(Locale.ROOT).split(":"))
                .filter(node -> !node.isEmpty())
                .limit(MAX_DEPTH)
                .map(OutputCommand::shortForm)
                .dropWhile("SOUR"::equals)
                .collect(Collectors.joining(":"));
        return Stream.of(Kind.values())
                .filter(kind -> kind.header.matcher(nodes).matches())
                .findFirst();
    }

    private static String shortForm(String node) {
        String letters = node.replaceFirst("\\d.*", "");
        return THREE_LETTERS.stream()
                .filter(letters::startsWith)
                .findFirst()
                .orElse(letters.substring(0, Math.min(4, letters.length())));
    }

    /** True if the message is one RF off and nothing else. */
    public static boolean isOnlyOff(String message) {
        List<OutputCommand> commands = in(message);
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
        return !OFF.matcher(value()).matches();
    }

    public boolean switchesOff() {
        return kind == Kind.RF_SWITCH && !isOn();
    }

    public boolean maySwitchOn() {
        return kind == Kind.RECALL || (kind == Kind.RF_SWITCH && isOn());
    }
}
