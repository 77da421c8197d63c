package io.sigdock.files.play;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.AlcMode;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.api.waveform.Playable;
import io.sigdock.api.waveform.Sequence;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.files.catalog.GeneratorMemory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Carries out the choice of {@link AlcMode}, and warns of a bursty waveform where none was made. The ALC regulates the
 * mean level, so it drives the bursts above the level that was set.
 *
 * @param options with the ALC's state and the hold marker that the mode implies
 */
record AlcPlan(PlayOptions options, UnaryOperator<Waveform> marking, double dutyCycle) {
    private static final double MOST_BURSTY_DUTY = 0.8;

    /** The query for the ALC's state, on a model that has one. */
    static Optional<String> query(GeneratorMemory memory) {
        return memory.capabilities().has(Setting.ALC.needs())
                ? Optional.of(Scpi.shortForm(memory.commands().header(Setting.ALC)) + "?")
                : Optional.empty();
    }

    /** For a stored or encrypted file, whose samples cannot be read. */
    static AlcPlan withoutSamples(PlayOptions options) {
        if (needsMarker(options)) {
            throw new BadInputException(
                    "The bursts of this file cannot be found. Name its marker with --alc-hold N, or use --alc off.");
        }
        return new AlcPlan(withState(options), waveform -> waveform, 1);
    }

    static AlcPlan of(Playable part, PlayOptions options) {
        double dutyCycle = samples(part, Waveform::dutyCycle) / samples(part, waveform -> 1);
        if (!needsMarker(options)) {
            return new AlcPlan(withState(options), waveform -> waveform, dutyCycle);
        }
        if (dutyCycle == 0) {
            throw new BadInputException("The waveform is silent, so the ALC would never measure. Use --alc off.");
        }
        Set<Integer> taken = new HashSet<>(options.inverted());
        options.blanking().ifPresent(taken::add);
        waveforms(part).forEach(waveform -> taken.addAll(waveform.usedMarkers()));
        // From the last, because the first ones have connectors.
        int marker = IntStream.of(4, 3, 2, 1)
                .filter(number -> !taken.contains(number))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(
                                "All four markers are in use. Name the one that shows the bursts with --alc-hold N, or use --alc off."));
        IdentityHashMap<Waveform, Waveform> marked = new IdentityHashMap<>();
        return new AlcPlan(
                withState(options).withAlcHold(marker),
                waveform -> marked.computeIfAbsent(waveform, plain -> plain.withBurstMarker(marker)),
                dutyCycle);
    }

    private static boolean needsMarker(PlayOptions options) {
        return options.alc().equals(Optional.of(AlcMode.HOLD))
                && options.alcHold().isEmpty();
    }

    private static PlayOptions withState(PlayOptions options) {
        return options.alc()
                .map(mode -> options.withSettings(options.settings().with(Setting.ALC, mode != AlcMode.OFF)))
                .orElse(options);
    }

    private static Stream<Waveform> waveforms(Playable part) {
        return part instanceof Sequence.Segment segment
                ? Stream.of(segment.waveform())
                : ((Sequence) part).steps().stream().map(Sequence.Step::part).flatMap(AlcPlan::waveforms);
    }

    private static double samples(Playable part, ToDoubleFunction<Waveform> share) {
        return part instanceof Sequence.Segment segment
                ? (double) segment.waveform().samples() * share.applyAsDouble(segment.waveform())
                : ((Sequence) part)
                        .steps().stream()
                                .mapToDouble(step -> step.repeats() * samples(step.part(), share))
                                .sum();
    }

    /** Every step lets the hold marker through. */
    Sequence marked(Sequence sequence) {
        if (!options.alc().equals(Optional.of(AlcMode.HOLD))) {
            return sequence;
        }
        List<Sequence.Step> steps = new ArrayList<>();
        for (Sequence.Step step : sequence.steps()) {
            Set<Integer> markers = new HashSet<>(step.markers());
            options.alcHold().ifPresent(markers::add);
            Playable part = step.part() instanceof Sequence.Segment segment
                    ? new Sequence.Segment(marking.apply(segment.waveform()), segment.name())
                    : marked((Sequence) step.part());
            steps.add(new Sequence.Step(part, step.repeats(), markers));
        }
        return new Sequence(sequence.name(), steps);
    }

    /** @param answers has the answer to {@link #query} from before the change */
    Optional<Finding> warning(GeneratorMemory memory, Function<String, Optional<Answer>> answers) {
        Optional<Answer> found = query(memory).flatMap(answers);
        Settings settings = options.settings();
        // Blanking holds the ALC too.
        boolean decided = settings.get(Setting.ALC).isPresent()
                || options.alcHold().isPresent()
                || options.blanking().isPresent();
        boolean staysOff = !settings.cleans()
                && found.filter(answer -> answer.first().string().matches("(?i)\\+?0|OFF"))
                        .isPresent();
        if (decided || staysOff || dutyCycle == 0 || dutyCycle > MOST_BURSTY_DUTY) {
            return Optional.empty();
        }
        String percent = new BigDecimal(100 * dutyCycle)
                .round(new MathContext(2))
                .stripTrailingZeros()
                .toPlainString();
        if (query(memory).isEmpty() && !memory.capabilities().has(Capability.MARKERS)) {
            return Optional.of(
                    new Finding(
                            "bursty",
                            "the waveform is on for only about " + percent
                                    + "% of its length, so its level will be wrong if the generator's ALC is on. Measure the level"));
        }
        return Optional.of(
                new Finding(
                        "bursty",
                        "the waveform is on for only about " + percent
                                + "% of its length and the ALC is on, so its level will be wrong. Add --alc hold to measure only"
                                + " the bursts, or --alc off for a power search, which suits bursts under 2 us and gaps over 100 ms"));
    }
}
