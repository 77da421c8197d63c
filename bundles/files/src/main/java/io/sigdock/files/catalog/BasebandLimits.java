package io.sigdock.files.catalog;

import io.sigdock.api.BadInputException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Capability;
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

/** The current limits of the baseband generator. Values that the instrument reports override the model data. */
public record BasebandLimits(
        String model,
        Range<Frequency> clock,
        long maxSamples,
        WaveformStorage storage,
        Listing catalog,
        Optional<Listing> sequences) {
    private static final List<String> ENDS = List.of("MIN", "MAX");

    /** The queries whose answers {@link #of} needs. */
    public static List<String> queries(GeneratorMemory memory, boolean withSequences) {
        List<String> queries = new ArrayList<>(List.of(memory.catalogQuery(Directory.WFM1)));
        ENDS.forEach(end -> queries.add(memory.commands().query(CommandKey.SAMPLE_RATE, end)));
        if (withSequences) {
            queries.add(memory.catalogQuery(Directory.SEQ));
        }
        return queries;
    }

    /** Refuses a generator that cannot play. */
    public static BasebandLimits read(GeneratorMemory memory) {
        memory.capabilities().require(Capability.PLAY);
        Map<String, Answer> answers = memory.connection().probeEach(queries(memory, false));
        return of(memory, false, query -> Optional.ofNullable(answers.get(query)));
    }

    public static BasebandLimits of(
            GeneratorMemory memory, boolean withSequences, Function<String, Optional<Answer>> answers) {
        Capabilities capabilities = memory.capabilities();
        Function<Directory, Optional<Listing>> listed = directory ->
                answers.apply(memory.catalogQuery(directory)).map(answer -> memory.parseCatalog(directory, answer));
        return new BasebandLimits(
                capabilities.model().name(),
                reportedClock(memory.commands(), answers)
                        .or(() -> capabilities.value(Trait.SAMPLE_RATE))
                        .orElseThrow(),
                capabilities
                        .value(Trait.WAVEFORM_SAMPLES)
                        .filter(limit -> capabilities.knowsOptions()
                                || capabilities
                                        .model()
                                        .optionsFor(Trait.WAVEFORM_SAMPLES)
                                        .isEmpty())
                        .orElse(Block.MAX_LENGTH / Waveform.BYTES_PER_SAMPLE),
                memory.storage(),
                listed.apply(Directory.WFM1).orElseGet(() -> memory.list(Directory.WFM1)),
                withSequences ? listed.apply(Directory.SEQ) : Optional.empty());
    }

    private static Optional<Range<Frequency>> reportedClock(
            CommandSet commands, Function<String, Optional<Answer>> answers) {
        try {
            List<Frequency> ends = ENDS.stream()
                    .flatMap(end -> answers.apply(commands.query(CommandKey.SAMPLE_RATE, end)).stream())
                    .map(answer -> new Frequency(commands.converted(CommandKey.SAMPLE_RATE, answer)
                            .first()
                            .decimal()))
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

    /** Refuses waveforms that do not fit. {@code sizes} has the bytes of their samples, by name. */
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
