package io.sigdock.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Identity;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.generator.Model;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Family;
import io.sigdock.support.MessageText;
import io.sigdock.support.SpellingSuggestions;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Matches an instrument to a model of the families that are running.
 *
 * @param families from the lowest service ranking to the highest
 * @param defaultDialects the same, for a family that brings no dialect
 */
record ModelFinder(List<Family> families, List<Dialect> defaultDialects) {
    // Only for naming the bundle to add, since a family that is not running cannot be asked.
    private static final Map<String, String> SHIPPED_FAMILIES = Map.of(
            "N516[12]A|N518[123]A",
            "family-mxg",
            "E44[23]8C",
            "family-esg",
            "E8257[DN]|E8267D|E8663[BD]",
            "family-psg");

    private record Candidate(Family family, Model model) {
        Optional<Dialect> dialect() {
            return family.dialect(model);
        }
    }

    /** Refuses an instrument that no family knows. */
    ModelMatch require(Connection connection) {
        Candidate found = find(connection).orElseThrow(() -> unknown(connection));
        return new ModelMatch(found.model(), found.dialect().orElseGet(this::defaultDialect));
    }

    /** Nothing if no family knows the instrument, or its family brings no dialect. */
    Optional<Dialect> familyDialect(Connection connection) {
        return find(connection).flatMap(Candidate::dialect);
    }

    Dialect defaultDialect() {
        if (defaultDialects.isEmpty()) {
            throw new MissingBundleException("This generator", "dialect-keysight");
        }
        return defaultDialects.get(defaultDialects.size() - 1);
    }

    private Optional<Candidate> find(Connection connection) {
        Optional<String> chosen = connection.modelOverride();
        Identity identity = connection.identity();
        Candidate found = null;
        for (Family family : families) {
            for (Model model : family.models()) {
                if (chosen.isPresent() ? model.name().equalsIgnoreCase(chosen.get()) : model.matches(identity)) {
                    found = new Candidate(family, model);
                }
            }
        }
        return Optional.ofNullable(found);
    }

    private SigdockException unknown(Connection connection) {
        List<String> known = families.stream()
                .flatMap(family -> family.models().stream())
                .map(Model::name)
                .distinct()
                .sorted()
                .toList();
        String name =
                connection.modelOverride().orElse(connection.identity().model()).toUpperCase(Locale.ROOT);
        for (Map.Entry<String, String> family : SHIPPED_FAMILIES.entrySet()) {
            if (name.matches(family.getKey()) && !known.contains(name)) {
                return new MissingBundleException("The " + name, family.getValue());
            }
        }
        if (connection.modelOverride().isPresent()) {
            return new BadInputException(
                    "There is no model " + MessageText.excerpt(name) + ". " + SpellingSuggestions.advice(name, known));
        }
        return new BadInputException(MessageText.excerpt(connection.identity().toString())
                + " is not a generator that sigdock knows. It still takes raw SCPI. If it behaves like one of "
                + String.join(", ", known) + ", name that with --model.");
    }
}
