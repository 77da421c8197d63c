package io.sigdock.generator.state;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.dialect.Leftover;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.support.MessageText;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The leftovers that bear on one change: those that stay, and those that it switches off. */
public final class LeftoverFindings {
    private static final Map<LeftoverKind, List<Setting<?>>> SET_BY = Map.of(
            LeftoverKind.AM, List.of(Setting.AM),
            LeftoverKind.FM, List.of(Setting.FM),
            LeftoverKind.PM, List.of(Setting.PM),
            LeftoverKind.PULSE, List.of(Setting.PULSE),
            LeftoverKind.ALC, List.of(Setting.ALC),
            LeftoverKind.ATTENUATOR_HOLD, List.of(Setting.ATTENUATOR_AUTO, Setting.ATTENUATION),
            LeftoverKind.MODULATION_OFF, List.of(Setting.MODULATION));
    private static final List<Setting<Boolean>> MODULATIONS =
            List.of(Setting.AM, Setting.FM, Setting.PM, Setting.PULSE);

    private final LeftoverTable table;
    private final OptionalReplies replies;
    private final SignalKind kind;
    private final Settings settings;
    private final List<Leftover> inForce;
    private List<Finding> fromHeader = List.of();

    public LeftoverFindings(LeftoverTable table, OptionalReplies replies, SignalKind kind, Settings settings) {
        this.table = table;
        this.replies = replies;
        this.kind = kind;
        this.settings = settings;
        inForce = table.all().stream()
                .filter(leftover ->
                        LeftoverTable.find(leftover, replies).isPresent() && matters(LeftoverKind.of(leftover)))
                .toList();
    }

    /** For display, which shows the sweep and the waveform by themselves. */
    static List<Finding> shown(LeftoverTable table, OptionalReplies replies) {
        LeftoverFindings carrier = new LeftoverFindings(table, replies, SignalKind.CARRIER, Settings.NONE);
        boolean modulated = table.anyIn(
                replies, LeftoverKind.WAVEFORM, LeftoverKind.AM, LeftoverKind.FM, LeftoverKind.PM, LeftoverKind.PULSE);
        return carrier.findings(table.all().stream().filter(leftover -> switch (LeftoverKind.of(leftover)) {
            case FREQUENCY_SWEEP, POWER_SWEEP, WAVEFORM -> false;
            case SWEEP_SPACING -> true;
            case MODULATION_OFF -> modulated;
            default -> carrier.inForce.contains(leftover);
        }));
    }

    /** False for a setting that the change sets anyway, or that has no effect on the signal after it. */
    private boolean matters(LeftoverKind leftover) {
        if (SET_BY.getOrDefault(leftover, List.of()).stream()
                .anyMatch(setting -> settings.get(setting).isPresent())) {
            return false;
        }
        boolean plays = kind == SignalKind.WAVEFORM;
        return switch (leftover) {
            case FREQUENCY_SWEEP -> !kind.isSweep() && settings.frequency().isEmpty();
            case POWER_SWEEP -> !kind.isSweep() && settings.power().isEmpty();
            case SWEEP_TRIGGER, POINT_TRIGGER -> sweepStays();
            case SWEEP_SPACING -> kind == SignalKind.STEP_SWEEP || sweepStays();
            case WAVEFORM, CUSTOM_FORMAT, IQ_MODULATION -> !plays;
            case PLAYER_TRIGGER -> !plays && table.anyIn(replies, LeftoverKind.WAVEFORM);
            case IQ_SOURCE -> plays || table.anyIn(replies, LeftoverKind.IQ_MODULATION);
            case MODULATION_OFF ->
                !plays
                        && MODULATIONS.stream()
                                .anyMatch(setting -> settings.get(setting).orElse(false));
            default -> true;
        };
    }

    private boolean sweepStays() {
        return Stream.of(LeftoverKind.FREQUENCY_SWEEP, LeftoverKind.POWER_SWEEP)
                .anyMatch(sweep -> table.anyIn(replies, sweep) && matters(sweep));
    }

    private List<Finding> findings(Stream<Leftover> leftovers) {
        // A baseband format switches the I/Q modulator on, so only the format is reported.
        boolean formatIsOn =
                table.anyIn(replies, LeftoverKind.WAVEFORM, LeftoverKind.CUSTOM_FORMAT, LeftoverKind.NOISE_GENERATOR);
        return leftovers
                .filter(leftover -> LeftoverKind.of(leftover) != LeftoverKind.IQ_MODULATION || !formatIsOn)
                .flatMap(leftover -> LeftoverTable.find(leftover, replies).stream())
                .toList();
    }

    private List<Leftover> cleared() {
        return settings.cleans() ? inForce : List.of();
    }

    public List<Finding> staying() {
        return settings.cleans()
                ? List.of()
                : Stream.concat(findings(inForce.stream()).stream(), fromHeader.stream())
                        .distinct()
                        .toList();
    }

    /** Includes the sweeps that a fixed frequency or level ends. */
    public List<Finding> cleaned() {
        Stream<Leftover> ended = table.of(LeftoverKind.FREQUENCY_SWEEP, LeftoverKind.POWER_SWEEP)
                .filter(sweep -> !kind.isSweep() && !inForce.contains(sweep));
        return findings(Stream.concat(ended, cleared().stream()));
    }

    public boolean clears(LeftoverKind leftover) {
        return cleared().stream().anyMatch(each -> LeftoverKind.of(each) == leftover);
    }

    public boolean clearsAny() {
        return !cleared().isEmpty();
    }

    public List<String> commands() {
        return cleaning(cleared());
    }

    public List<String> commandsAfterSelecting() {
        return settings.cleans() ? cleaning(inHeaders()) : List.of();
    }

    private static List<String> cleaning(List<Leftover> leftovers) {
        return leftovers.stream()
                .flatMap(leftover -> leftover.cleaning().stream())
                .toList();
    }

    /** The leftovers that a stored file's header can bring back when the file is selected. */
    private List<Leftover> inHeaders() {
        return table.of(LeftoverKind.NOISE, LeftoverKind.BASEBAND_OFFSET)
                .filter(leftover -> kind == SignalKind.WAVEFORM
                        && replies.answers().keySet().containsAll(LeftoverTable.queries(leftover)))
                .toList();
    }

    private Stream<Leftover> readBack() {
        return Stream.concat(cleared().stream(), inHeaders().stream());
    }

    public List<String> queries() {
        return readBack()
                .flatMap(leftover -> LeftoverTable.queries(leftover).stream())
                .filter(replies.answers()::containsKey)
                .distinct()
                .toList();
    }

    /** Takes the answers to {@link #queries}. */
    public void verify(OptionalReplies after) {
        List<Finding> found = readBack()
                .flatMap(leftover -> LeftoverTable.find(leftover, after).stream())
                .toList();
        if (settings.cleans() && !found.isEmpty()) {
            throw new InstrumentException(
                    "After cleaning, " + MessageText.printable(found.get(0).text())
                            + ". Check that nothing else is controlling the generator, or preset it.");
        }
        fromHeader = found;
    }
}
