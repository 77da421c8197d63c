package io.sigdock.api.generator;

import io.sigdock.api.Identity;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A generator model, as data. Immutable: each step returns a new model.
 *
 * <pre>{@code
 * Model.named("SG6").madeBy("Acme")
 *     .with(FREQUENCY, new Range<>(khz(9), ghz(3)))
 *     .option("F06", FREQUENCY, new Range<>(khz(9), ghz(6)));
 * }</pre>
 */
public final class Model {
    private final String name;
    private final List<String> makers;
    private final List<Fact> facts;

    private record Fact(List<String> options, Trait<?> trait, Object value) {}

    private Model(String name, List<String> makers, List<Fact> facts) {
        this.name = name;
        this.makers = makers;
        this.facts = facts;
    }

    /** A model with this name in the second field of its identity. */
    public static Model named(String name) {
        return new Model(name, List.of(), List.of());
    }

    /** The words that the maker in its identity may start with, in any letter case. */
    public Model madeBy(String... names) {
        return new Model(name, List.of(names), facts);
    }

    /** Takes over another model's makers and facts. */
    public Model like(Model other) {
        return new Model(
                name,
                other.makers,
                Stream.concat(facts.stream(), other.facts.stream()).toList());
    }

    /** A fact that holds whatever the options, until a later one replaces it. */
    public <T> Model with(Trait<T> trait, T value) {
        return adding(new Fact(List.of(), trait, value));
    }

    /** A fact that replaces earlier ones when an option, or each of several as in {@code "1E1+550"}, is installed. */
    public <T> Model option(String codes, Trait<T> trait, T value) {
        return adding(new Fact(List.of(codes.split("\\+")), trait, value));
    }

    private Model adding(Fact fact) {
        return new Model(
                name, makers, Stream.concat(facts.stream(), Stream.of(fact)).toList());
    }

    public String name() {
        return name;
    }

    public boolean matches(Identity identity) {
        return name.equalsIgnoreCase(identity.model())
                && (makers.isEmpty()
                        || makers.stream()
                                .anyMatch(maker -> identity.maker().regionMatches(true, 0, maker, 0, maker.length())));
    }

    /** The value with these options installed. */
    public <T> Optional<T> value(Trait<T> trait, Set<String> options) {
        return values(trait, fact -> options.containsAll(fact.options())).reduce((earlier, later) -> later);
    }

    /** The widest value that any options give. */
    public <T> Optional<T> widest(Trait<T> trait) {
        return values(trait, fact -> true).reduce(trait::wider);
    }

    /** The options that affect a trait. */
    public List<String> optionsFor(Trait<?> trait) {
        return facts.stream()
                .filter(fact -> fact.trait() == trait)
                .flatMap(fact -> fact.options().stream())
                .distinct()
                .toList();
    }

    @SuppressWarnings("unchecked") // with() and option() pair each trait with a value of its type
    private <T> Stream<T> values(Trait<T> trait, Predicate<Fact> applies) {
        return facts.stream()
                .filter(fact -> fact.trait() == trait)
                .filter(applies)
                .map(fact -> (T) fact.value());
    }

    @Override
    public String toString() {
        return name;
    }
}
