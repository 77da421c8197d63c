package io.sigdock.support.simulator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.simulator.KeysightHardware;
import io.sigdock.api.simulator.SimulatedFamily;
import io.sigdock.api.simulator.SimulatedInstrument;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Simulated models whose frequency range comes from an option. They share no data with the driver's models. */
public abstract class KeysightSimulatedFamily implements SimulatedFamily {
    /**
     * One model.
     *
     * @param frequencyOptions each code with its top in GHz, as in {@code 503=3 506=6}, from the lowest
     * @param wellEquipped the options that it has unless the user chooses others
     */
    public record Row(String model, boolean vector, String frequencyOptions, String wellEquipped) {}

    private final String firmware;
    private final List<Row> rows;

    protected KeysightSimulatedFamily(String firmware, Row... rows) {
        this.firmware = firmware;
        this.rows = List.of(rows);
    }

    /** The hardware of one unit. {@code top} is the highest frequency with these options. */
    protected abstract KeysightHardware hardware(Row row, Set<String> options, Frequency top);

    @Override
    public final List<String> simulatedModels() {
        return rows.stream().map(Row::model).toList();
    }

    @Override
    public final void define(String model, List<String> chosen, SimulatedInstrument instrument) {
        Row row = row(model);
        Set<String> options =
                new TreeSet<>(chosen.isEmpty() ? List.of(row.wellEquipped().split(",")) : chosen);
        Map<String, Frequency> tops = tops(row);
        Frequency top = options.stream()
                .filter(tops::containsKey)
                .map(tops::get)
                .max(Comparator.naturalOrder())
                .orElseThrow(() -> new BadInputException("The options of the " + model
                        + " must include a frequency range: " + String.join(" ", tops.keySet()) + "."));
        instrument.identity("Agilent Technologies", firmware);
        instrument.options(options);
        instrument.actAs(hardware(row, options, top));
    }

    /** Adds the highest frequency option to a list that has none. */
    @Override
    public final List<String> completeOptions(String model, List<String> reported) {
        List<String> codes = List.copyOf(tops(row(model)).keySet());
        return reported.isEmpty() || !Collections.disjoint(reported, codes)
                ? reported
                : Stream.concat(reported.stream(), Stream.of(codes.get(codes.size() - 1)))
                        .toList();
    }

    private Row row(String model) {
        return rows.stream()
                .filter(row -> row.model().equals(model))
                .findFirst()
                .orElseThrow();
    }

    private static Map<String, Frequency> tops(Row row) {
        Map<String, Frequency> tops = new LinkedHashMap<>();
        for (String pair : row.frequencyOptions().split(" ", -1)) {
            tops.put(pair.substring(0, 3), Frequency.ghz(Double.parseDouble(pair.substring(4))));
        }
        return tops;
    }
}
