package io.sigdock.api.generator;

import io.sigdock.api.dialect.Dialect;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What one generator has and can do: its model's facts, narrowed by its options and by its family's dialect. */
public final class Capabilities {
    private final Model model;
    private final Set<String> options;
    private final Dialect dialect;

    private Capabilities(Model model, Set<String> options, Dialect dialect) {
        this.model = model;
        this.options = options;
        this.dialect = dialect;
    }

    /**
     * The capabilities of one unit.
     *
     * @param options none if they are unknown. Then all that any option gives counts, and the instrument is left to refuse
     */
    public static Capabilities of(Model model, Set<String> options, Dialect dialect) {
        return new Capabilities(model, Set.copyOf(options), dialect);
    }

    public Model model() {
        return model;
    }

    /** False if the instrument reports no options, or only stands in for the model. */
    public boolean knowsOptions() {
        return !options.isEmpty();
    }

    public <T> Optional<T> value(Trait<T> trait) {
        return knowsOptions() ? model.value(trait, options) : model.widest(trait);
    }

    /** For a range that every generator has, even if none of its options is known to set it. */
    public <T> Optional<T> valueOrWidest(Trait<T> trait) {
        return value(trait).or(() -> model.widest(trait));
    }

    public boolean has(Trait<Boolean> feature) {
        return value(feature).orElse(false);
    }

    public boolean has(Capability capability) {
        return dialect.supports(capability)
                && capability.trait().map(this::isFitted).orElse(true);
    }

    private boolean isFitted(Trait<?> trait) {
        return value(trait).filter(value -> !Boolean.FALSE.equals(value)).isPresent();
    }

    /**
     * Refuses a capability that the generator lacks.
     *
     * @throws MissingCapabilityException naming the option or the model that has it
     */
    public void require(Capability capability) {
        if (!has(capability)) {
            throw new MissingCapabilityException(
                    capability, "This " + model + " cannot " + capability.activity() + ". " + remedy(capability));
        }
    }

    private String remedy(Capability capability) {
        Optional<Trait<?>> lacking = capability.trait().filter(trait -> !isFitted(trait));
        if (lacking.isEmpty()) {
            return "sigdock knows no commands for that on this model. Leave it out, or use raw SCPI.";
        }
        List<String> codes = model.optionsFor(lacking.get());
        return codes.isEmpty()
                ? dialect.alternatives(capability).orElse("Use another model.")
                : "It has no " + capability.hardware() + ", and needs one of the options " + String.join(", ", codes)
                        + ".";
    }
}
