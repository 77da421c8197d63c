package io.sigdock.files.catalog;

import io.sigdock.api.BadInputException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.generator.WaveformStorage;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.support.MessageText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a generator's baseband section can take just now. What it reports beats what its model data recalls. */
public record BasebandLimits(
        String model,
        Range<Frequency> clock,
        long maxSamples,
        WaveformStorage storage,
        List<String> markerDestinations,
        Listing catalog,
        Optional<Listing> sequences) {
    public static final String LEAST_CLOCK = ":RAD:ARB:SCL:RATE? MIN";
    public static final String MOST_CLOCK = ":RAD:ARB:SCL:RATE? MAX";
    public static final WaveformStorage PLAIN_STORAGE = new WaveformStorage(Waveform.BYTES_PER_SAMPLE, 0, false);

    public static void requireVector(Model model) {
        if (model.widest(Trait.SAMPLE_RATE).isEmpty()) {
            throw new BadInputException(
                    "The " + model
                            + " is an analog generator and cannot play waveforms. Use a vector model: N5162A, N5182A, E4438C or E8267D.");
        }
    }

    /** The option codes of an instrument that only stands in for this model mean nothing here. */
    private static boolean optionsCount(SignalGenerator generator) {
        return !generator.options().isEmpty()
                && generator
                        .model()
                        .name()
                        .equalsIgnoreCase(generator.identity().model());
    }

    public static <T> Optional<T> fitted(SignalGenerator generator, Trait<T> trait) {
        return optionsCount(generator)
                ? generator.model().value(trait, generator.options())
                : generator.model().widest(trait);
    }

    public static WaveformStorage storageOf(SignalGenerator generator) {
        return fitted(generator, Trait.WAVEFORM_STORAGE).orElse(PLAIN_STORAGE);
    }

    /** Refuses a generator that cannot play, and returns the range of its sample clock by the model's data. */
    public static Range<Frequency> requireFitted(SignalGenerator generator) {
        Model model = generator.model();
        requireVector(model);
        return fitted(generator, Trait.SAMPLE_RATE)
                .orElseThrow(() -> new BadInputException("This " + model
                        + " has no baseband generator and cannot play waveforms. It needs one of the options "
                        + String.join(", ", model.optionsFor(Trait.SAMPLE_RATE)) + "."));
    }

    /** What {@link #of} needs answered. Refuses a generator that cannot play. */
    public static List<String> queries(SignalGenerator generator, boolean withSequences) {
        requireFitted(generator);
        List<String> queries = new ArrayList<>(List.of(Catalog.query(Directory.WFM1), LEAST_CLOCK, MOST_CLOCK));
        if (withSequences) {
            queries.add(Catalog.query(Directory.SEQ));
        }
        return queries;
    }

    public static BasebandLimits survey(SignalGenerator generator) {
        Map<String, Answer> answers = generator.connection().probeEach(queries(generator, false));
        return of(generator, query -> Optional.ofNullable(answers.get(query)));
    }

    public static BasebandLimits of(SignalGenerator generator, Function<String, Optional<Answer>> answers) {
        Function<Directory, Optional<Listing>> listed =
                directory -> answers.apply(Catalog.query(directory)).map(answer -> Catalog.parse(directory, answer));
        return new BasebandLimits(
                generator.model().name(),
                reportedClock(answers).orElseGet(() -> requireFitted(generator)),
                fitted(generator, Trait.WAVEFORM_SAMPLES)
                        .filter(limit -> optionsCount(generator))
                        .orElse(Block.MAX_LENGTH / Waveform.BYTES_PER_SAMPLE),
                storageOf(generator),
                fitted(generator, Trait.MARKER_DESTINATIONS).orElse(List.of()),
                listed.apply(Directory.WFM1).orElseGet(() -> Catalog.read(generator.connection(), Directory.WFM1)),
                listed.apply(Directory.SEQ));
    }

    private static Optional<Range<Frequency>> reportedClock(Function<String, Optional<Answer>> answers) {
        try {
            List<Frequency> ends = Stream.of(LEAST_CLOCK, MOST_CLOCK)
                    .flatMap(query -> answers.apply(query).stream())
                    .map(answer -> new Frequency(answer.first().decimal()))
                    .toList();
            return ends.size() == 2 && ends.get(0).compareTo(ends.get(1)) < 0
                    ? Optional.of(new Range<>(ends.get(0), ends.get(1)))
                    : Optional.empty();
        } catch (InstrumentException notANumber) {
            return Optional.empty();
        }
    }

    public void requireClock(Frequency rate) {
        if (!clock.contains(rate)) {
            throw new BadInputException("The sample rate " + rate + " is outside the range of this " + model + ", "
                    + clock + ". Convert the signal with --resample, or correct its rate with --rate.");
        }
    }

    /** For files of so many bytes, by name. */
    public void requireRoom(Map<String, Long> sizes) {
        for (long bytes : sizes.values()) {
            if (bytes / Waveform.BYTES_PER_SAMPLE > maxSamples) {
                throw new BadInputException("The waveform has " + MessageText.count(bytes / Waveform.BYTES_PER_SAMPLE)
                        + " samples, but the memory of this " + model + " holds " + MessageText.count(maxSamples)
                        + ". Shorten it, or lower its sample rate.");
            }
        }
        FreeSpaceCheck.require(catalog, storage, sizes);
    }
}
