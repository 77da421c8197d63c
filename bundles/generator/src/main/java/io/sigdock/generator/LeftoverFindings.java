package io.sigdock.generator;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.support.MessageText;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The leftovers that bear on one change: those that stay, and those that it switches off. */
final class LeftoverFindings {
    private static final Map<Leftover, List<Setting<?>>> SET_BY = Map.of(
            Leftover.AM, List.of(Setting.AM),
            Leftover.FM, List.of(Setting.FM),
            Leftover.PM, List.of(Setting.PM),
            Leftover.PULSE, List.of(Setting.PULSE),
            Leftover.ALC, List.of(Setting.ALC),
            Leftover.ATTENUATOR_HOLD, List.of(Setting.ATTENUATOR_AUTO, Setting.ATTENUATION),
            Leftover.MODULATION_OFF, List.of(Setting.MODULATION));
    private static final List<Setting<Boolean>> MODULATIONS =
            List.of(Setting.AM, Setting.FM, Setting.PM, Setting.PULSE);

    // A stored file's header can bring these with it when it is selected.
    private static final List<Leftover> IN_HEADERS = List.of(Leftover.NOISE, Leftover.BASEBAND_OFFSET);

    private final OptionalReplies replies;
    private final SignalKind kind;
    private final Settings settings;
    private final List<Leftover> inForce;
    private List<Finding> fromHeader = List.of();

    LeftoverFindings(OptionalReplies replies, SignalKind kind, Settings settings) {
        this.replies = replies;
        this.kind = kind;
        this.settings = settings;
        inForce = Stream.of(Leftover.values())
                .filter(leftover -> kind != SignalKind.AS_FOUND && leftover.isIn(replies) && matters(leftover))
                .toList();
    }

    /** For display, where the sweep and the waveform have places of their own. */
    static List<Finding> shown(OptionalReplies replies) {
        LeftoverFindings carrier = new LeftoverFindings(replies, SignalKind.CARRIER, Settings.NONE);
        boolean modulated = Stream.of(Leftover.WAVEFORM, Leftover.AM, Leftover.FM, Leftover.PM, Leftover.PULSE)
                .anyMatch(carrier.inForce::contains);
        return carrier.findings(Stream.of(Leftover.values()).filter(leftover -> switch (leftover) {
            case FREQUENCY_SWEEP, POWER_SWEEP, WAVEFORM -> false;
            case SWEEP_SPACING -> true;
            case MODULATION_OFF -> modulated;
            default -> carrier.inForce.contains(leftover);
        }));
    }

    /** False for what the change sets anyway, and for what has no effect on the signal that it leaves. */
    private boolean matters(Leftover leftover) {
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
            case PLAYER_TRIGGER -> !plays && Leftover.WAVEFORM.isIn(replies);
            case IQ_SOURCE -> plays || Leftover.IQ_MODULATION.isIn(replies);
            case MODULATION_OFF ->
                !plays
                        && MODULATIONS.stream()
                                .anyMatch(setting -> settings.get(setting).orElse(false));
            default -> true;
        };
    }

    private boolean sweepStays() {
        return Stream.of(Leftover.FREQUENCY_SWEEP, Leftover.POWER_SWEEP)
                .anyMatch(sweep -> sweep.isIn(replies) && matters(sweep));
    }

    private List<Finding> findings(Stream<Leftover> leftovers) {
        // A baseband format switches the I/Q modulator on, and is named for both.
        boolean formatIsOn = Stream.of(Leftover.WAVEFORM, Leftover.CUSTOM_FORMAT, Leftover.NOISE_GENERATOR)
                .anyMatch(format -> format.isIn(replies));
        return leftovers
                .filter(leftover -> leftover != Leftover.IQ_MODULATION || !formatIsOn)
                .flatMap(leftover -> leftover.findIn(replies).stream())
                .toList();
    }

    private List<Leftover> cleared() {
        return settings.cleans() ? inForce : List.of();
    }

    List<Finding> staying() {
        return settings.cleans()
                ? List.of()
                : Stream.concat(findings(inForce.stream()).stream(), fromHeader.stream())
                        .distinct()
                        .toList();
    }

    /** Also the sweeps that a fixed frequency or level ends. */
    List<Finding> cleaned() {
        Stream<Leftover> ended = Stream.of(Leftover.FREQUENCY_SWEEP, Leftover.POWER_SWEEP)
                .filter(sweep -> kind != SignalKind.AS_FOUND && !kind.isSweep() && !inForce.contains(sweep));
        return findings(Stream.concat(ended, cleared().stream()));
    }

    boolean clears(Leftover leftover) {
        return cleared().contains(leftover);
    }

    boolean clearsAny() {
        return !cleared().isEmpty();
    }

    List<String> commands() {
        return cleaning(cleared());
    }

    /** For once a waveform has been selected. */
    List<String> commandsAfterSelecting() {
        return settings.cleans() ? cleaning(inHeaders()) : List.of();
    }

    private static List<String> cleaning(List<Leftover> leftovers) {
        return leftovers.stream()
                .flatMap(leftover -> leftover.cleaning().stream())
                .toList();
    }

    private List<Leftover> inHeaders() {
        return IN_HEADERS.stream()
                .filter(leftover -> kind == SignalKind.WAVEFORM
                        && replies.answers().keySet().containsAll(leftover.queries()))
                .toList();
    }

    private Stream<Leftover> readBack() {
        return Stream.concat(cleared().stream(), inHeaders().stream());
    }

    List<String> queries() {
        return readBack()
                .flatMap(leftover -> leftover.queries().stream())
                .filter(replies.answers()::containsKey)
                .distinct()
                .toList();
    }

    /** Takes the answers to {@link #queries}. */
    void verify(OptionalReplies after) {
        List<Finding> found =
                readBack().flatMap(leftover -> leftover.findIn(after).stream()).toList();
        if (settings.cleans() && !found.isEmpty()) {
            throw new InstrumentException(
                    "After cleaning, " + MessageText.printable(found.get(0).text())
                            + ". Check that nothing else is controlling the generator, or preset it.");
        }
        fromHeader = found;
    }
}
