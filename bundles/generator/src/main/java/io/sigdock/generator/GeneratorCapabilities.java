package io.sigdock.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Identity;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.Trait;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What one generator has.
 *
 * @param options none if they are unknown, or those of an instrument that only stands in for the model
 */
record GeneratorCapabilities(Model model, Set<String> options) {
    static GeneratorCapabilities of(Model model, Set<String> options, Identity identity) {
        return new GeneratorCapabilities(model, model.name().equalsIgnoreCase(identity.model()) ? options : Set.of());
    }

    /** With unknown options, the instrument is left to refuse. */
    <T> Optional<T> value(Trait<T> trait) {
        return options.isEmpty() ? model.widest(trait) : model.value(trait, options);
    }

    /** For a range that the instrument does not report. */
    <T> Optional<T> recalled(Trait<T> trait) {
        return value(trait).or(() -> model.widest(trait));
    }

    boolean has(Trait<Boolean> feature) {
        return value(feature).orElse(false);
    }

    void require(Trait<Boolean> feature, String wanted) {
        if (!has(feature)) {
            List<String> codes = model.optionsFor(feature);
            throw new BadInputException("This " + model + " has no " + feature + ", which " + wanted + " needs. "
                    + (codes.isEmpty() ? "Use another model." : "It takes option " + String.join(" or ", codes) + "."));
        }
    }
}
