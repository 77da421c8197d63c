package io.sigdock.files;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.generator.WaveformStorage;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Response;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.support.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a generator's baseband section can take just now. What it reports beats what its model data recalls. */
record Baseband(
        String model,
        Range<Frequency> clock,
        long maxSamples,
        WaveformStorage storage,
        List<String> markerDestinations,
        Listing catalog) {
    static final WaveformStorage PLAIN_STORAGE = new WaveformStorage(Waveform.BYTES_PER_SAMPLE, 0, false);

    static void requireVector(Model model) {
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

    static <T> Optional<T> fitted(SignalGenerator generator, Trait<T> trait) {
        return optionsCount(generator)
                ? generator.model().value(trait, generator.options())
                : generator.model().widest(trait);
    }

    static Baseband survey(SignalGenerator generator) {
        Model model = generator.model();
        requireVector(model);
        Range<Frequency> recalledClock = fitted(generator, Trait.SAMPLE_RATE)
                .orElseThrow(() -> new BadInputException("This " + model
                        + " has no baseband generator and cannot play waveforms. It needs one of the options "
                        + String.join(", ", model.optionsFor(Trait.SAMPLE_RATE)) + "."));
        Connection connection = generator.connection();
        Optional<Response> reported = connection.probe(
                List.of(Catalog.query(Directory.WFM1), ":RAD:ARB:SCL:RATE? MIN", ":RAD:ARB:SCL:RATE? MAX"));
        return new Baseband(
                model.name(),
                reported.flatMap(Baseband::reportedClock).orElse(recalledClock),
                fitted(generator, Trait.WAVEFORM_SAMPLES)
                        .filter(limit -> optionsCount(generator))
                        .orElse(Block.MAX_LENGTH / Waveform.BYTES_PER_SAMPLE),
                fitted(generator, Trait.WAVEFORM_STORAGE).orElse(PLAIN_STORAGE),
                fitted(generator, Trait.MARKER_DESTINATIONS).orElse(List.of()),
                reported.map(response -> Catalog.parse(Directory.WFM1, response.answer(0)))
                        .orElseGet(() -> Catalog.read(connection, Directory.WFM1)));
    }

    private static Optional<Range<Frequency>> reportedClock(Response response) {
        Frequency min = new Frequency(response.answer(1).first().decimal());
        Frequency max = new Frequency(response.answer(2).first().decimal());
        return min.compareTo(max) < 0 ? Optional.of(new Range<>(min, max)) : Optional.empty();
    }

    void requireClock(Frequency rate) {
        if (!clock.contains(rate)) {
            throw new BadInputException("The sample rate " + rate + " is outside the range of this " + model + ", "
                    + clock + ". Convert the signal with --resample, or correct its rate with --rate.");
        }
    }

    /** For files of so many bytes, by name. */
    void requireRoom(Map<String, Long> sizes) {
        for (long bytes : sizes.values()) {
            if (bytes / Waveform.BYTES_PER_SAMPLE > maxSamples) {
                throw new BadInputException("The waveform has " + Words.count(bytes / Waveform.BYTES_PER_SAMPLE)
                        + " samples, but the memory of this " + model + " holds " + Words.count(maxSamples)
                        + ". Shorten it, or lower its sample rate.");
            }
        }
        Room.require(catalog, storage, sizes);
    }
}
