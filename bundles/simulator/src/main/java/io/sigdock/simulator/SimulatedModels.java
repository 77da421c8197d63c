package io.sigdock.simulator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CheckResult;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.simulator.SimulatedFamily;
import io.sigdock.api.spi.BundleStarter;
import io.sigdock.simulator.device.Device;
import io.sigdock.simulator.device.subsystem.AnalyzerCommands;
import io.sigdock.support.MessageText;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes devices of the models that the families bring.
 *
 * @param families those that are running, from the lowest service ranking to the highest
 * @param starter null if every bundle is running
 */
public record SimulatedModels(
        Supplier<List<SimulatedFamily>> families, @Nullable BundleStarter starter) {
    private static final String CODE = "\\w{1,8}";

    private record Found(SimulatedFamily family, String model) {}

    /** In its preset state. No options means those of a well-equipped unit. */
    public Device create(String model, List<String> options) {
        List<String> codes = options.stream().map(SimulatedModels::code).toList();
        if (model.equalsIgnoreCase(AnalyzerCommands.MODEL)) {
            return Device.analyzer(codes);
        }
        Found found = find(model);
        return new Device(found.family(), found.model(), codes);
    }

    /** A device that replays the replies in the results of {@code sigdock check}. */
    Device replaying(String model, List<String> reportedOptions, List<CheckResult> results) {
        List<String> usable =
                reportedOptions.stream().filter(code -> code.matches(CODE)).toList();
        Found found = find(model);
        Device device = create(model, found.family().completeOptions(found.model(), usable));
        device.replay(results);
        return device;
    }

    private static String code(String typed) {
        if (!typed.strip().matches(CODE)) {
            throw new BadInputException(
                    MessageText.excerpt(typed) + " is not an option code. Write codes like 506,654,019.");
        }
        return typed.strip().toUpperCase(Locale.ROOT);
    }

    private Found find(String model) {
        if (starter != null) {
            starter.startForModel(model);
        }
        return running()
                .filter(each -> each.model().equalsIgnoreCase(model))
                .reduce((lower, higher) -> higher)
                .orElseThrow(() -> unknown(model));
    }

    private Stream<Found> running() {
        return families.get().stream()
                .flatMap(family -> family.simulatedModels().stream().map(name -> new Found(family, name)));
    }

    private SigdockException unknown(String model) {
        if (starter != null) {
            Optional<String> bundle = starter.bundleForModel(model);
            if (bundle.isPresent()) {
                return new MissingBundleException("The simulated " + model.toUpperCase(Locale.ROOT), bundle.get());
            }
            starter.startForType(SimulatedFamily.class);
        }
        String known = running().map(Found::model).distinct().sorted().collect(Collectors.joining(", "));
        return new BadInputException("There is no simulated " + MessageText.excerpt(model) + ". "
                + (known.isEmpty() ? "No family bundle is running; install one." : "Choose from: " + known + "."));
    }
}
