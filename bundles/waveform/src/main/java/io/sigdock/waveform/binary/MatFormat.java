package io.sigdock.waveform.binary;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.waveform.dsp.Choice;
import io.sigdock.waveform.dsp.Pairing;
import io.sigdock.waveform.dsp.Sampled;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;

/** MATLAB level 5, as MATLAB, Octave, SciPy and the 89600 VSA write it. */
@Component
public final class MatFormat implements SignalFormat {
    @Override
    public String name() {
        return "mat";
    }

    @Override
    public List<String> extensions() {
        return List.of(".mat");
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        Map<String, Matrix> variables = MatFile.variables(file);
        Map<String, Sampled> signals = new LinkedHashMap<>();
        Map<String, Sampled> withBothParts = new LinkedHashMap<>();
        variables.forEach((name, matrix) -> signals.putAll(matrix.size() > 1 ? matrix.signals(name) : Map.of()));
        for (String name : List.copyOf(signals.keySet())) {
            String twin = name.replaceFirst("(?<=^|[._])I(?=$|_|[dD]ata$)", "Q")
                    .replaceFirst("(?<=^|[._])i(?=$|_|[dD]ata$)", "q");
            if (!twin.equals(name) && signals.containsKey(twin)) {
                signals.put(
                        name + "+" + twin,
                        Pairing.of(
                                requireNonNull(signals.get(name)),
                                requireNonNull(signals.get(twin)),
                                name + " and " + twin + " in " + file));
            }
        }
        if (signals.isEmpty()) {
            throw new BadInputException(
                    file + " has no vector of numbers. Save the signal as one, outside any cell array or object.");
        }
        signals.forEach((name, signal) ->
                withBothParts.putAll(signal.notes().contains(Pairing.REAL) ? Map.of() : Map.of(name, signal)));
        Sampled chosen = Choice.among(
                signals.size() > 1
                                && withBothParts.size() == 1
                                && options.signal().isEmpty()
                        ? withBothParts.entrySet().stream()
                                .collect(Collectors.toMap(
                                        Map.Entry::getKey,
                                        only -> only.getValue()
                                                .noting("the variable " + only.getKey()
                                                        + " is taken; --signal chooses another")))
                        : signals,
                file,
                options);
        OptionalDouble period = scalar(variables, "xdelta\\d*");
        OptionalDouble rate = period.isPresent()
                ? OptionalDouble.of(1 / period.getAsDouble())
                : scalar(variables, "fs|sampl(e|ing)_?(rate|freq(uency)?)");
        return chosen.at(rate, scalar(variables, "inputcenter\\d*|fc|cent(er|re)_?freq(uency)?"));
    }

    /** Nothing if variables of such names disagree. */
    private static OptionalDouble scalar(Map<String, Matrix> variables, String names) throws IOException {
        Set<Double> values = new HashSet<>();
        for (Map.Entry<String, Matrix> variable : variables.entrySet()) {
            if (variable.getValue().size() == 1 && variable.getKey().matches("(?is)(.*\\.)?(" + names + ")")) {
                Sampled.forEach(
                        Strand.signal(variable.getValue().real(), null, 1, Signal.Coding.FLOAT),
                        (iq, samples) -> values.add(iq[0]));
            }
        }
        return values.size() == 1 ? OptionalDouble.of(values.iterator().next()) : OptionalDouble.empty();
    }
}
