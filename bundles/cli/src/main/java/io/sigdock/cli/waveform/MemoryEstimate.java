package io.sigdock.cli.waveform;

import io.sigdock.api.BadInputException;
import io.sigdock.api.data.Footprint;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.spi.Invocation;
import io.sigdock.cli.output.Report;
import io.sigdock.support.MessageText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The memory that a waveform takes on each vector model, or on the model that {@code --model} names. */
public final class MemoryEstimate {
    private MemoryEstimate() {}

    public static Report add(Report report, Invocation invocation, long samples) {
        Optional<String> asked = invocation.connectOptions().model();
        List<Model> models = invocation.dock().models().stream()
                .filter(model -> model.widest(Trait.WAVEFORM_STORAGE).isPresent()
                        && asked.map(model.name()::equalsIgnoreCase).orElse(true))
                .toList();
        if (models.isEmpty() && asked.isPresent()) {
            throw new BadInputException("No running family has a vector model " + MessageText.excerpt(asked.get())
                    + ". Leave --model out to see them all.");
        }
        Map<String, List<String>> alike = new LinkedHashMap<>();
        List<Report> rows = new ArrayList<>();
        for (Model model : models) {
            long bytes = Footprint.ofWaveform(
                            samples, model.widest(Trait.WAVEFORM_STORAGE).orElseThrow())
                    .totalBytes();
            Predicate<Set<String>> fitsWith =
                    options -> model.value(Trait.WAVEFORM_SAMPLES, options).orElse(Long.MAX_VALUE) >= samples;
            List<String> options = fitsWith.test(Set.of())
                    ? List.of()
                    : model.optionsFor(Trait.WAVEFORM_SAMPLES).stream()
                            .filter(code -> fitsWith.test(Set.of(code)))
                            .toList();
            boolean fits = fitsWith.test(Set.copyOf(options));
            alike.computeIfAbsent(
                            MessageText.count(bytes) + " bytes"
                                    + (!fits
                                            ? ", too much,"
                                            : options.isEmpty() ? "" : " with option " + String.join(" or ", options)),
                            unused -> new ArrayList<>())
                    .add(model.name());
            rows.add(new Report()
                    .field("model", model.name())
                    .field("bytes", bytes)
                    .field("fits", fits)
                    .field("needsOneOf", options));
        }
        alike.forEach((need, names) -> report.line("Memory", need + " on " + String.join(", ", names)));
        return report.rows("memory", rows);
    }
}
