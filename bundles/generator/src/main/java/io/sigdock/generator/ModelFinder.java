package io.sigdock.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.generator.Model;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.BundleStarter;
import io.sigdock.api.spi.Family;
import io.sigdock.support.MessageText;
import io.sigdock.support.SpellingSuggestions;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Matches an instrument to a model of the profile's families, and starts only the family that declares the model.
 *
 * @param families those that are running, from the lowest service ranking to the highest
 * @param defaultDialects the same, for a family that brings no dialect
 * @param starter null if every bundle is running, or none is to be started
 */
record ModelFinder(
        Supplier<List<Family>> families,
        Supplier<List<Dialect>> defaultDialects,
        @Nullable BundleStarter starter) {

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
        startProviders(Dialect.class);
        List<Dialect> running = defaultDialects.get();
        if (running.isEmpty()) {
            throw missingDialect();
        }
        return running.get(running.size() - 1);
    }

    private MissingBundleException missingDialect() {
        Optional<String> bundle = starter == null ? Optional.empty() : starter.bundleForType(Dialect.class);
        return new MissingBundleException("This generator", bundle.orElse("that provides its dialect"));
    }

    private void startProviders(Class<?> type) {
        if (starter != null) {
            starter.startForType(type);
        }
    }

    private static String modelName(Connection connection) {
        return connection.modelOverride().orElseGet(() -> connection.identity().model());
    }

    private Optional<Candidate> find(Connection connection) {
        String name = modelName(connection);
        if (starter != null) {
            starter.startForModel(name);
        }
        Candidate found = null;
        for (Family family : families.get()) {
            for (Model model : family.models()) {
                if (model.name().equalsIgnoreCase(name)
                        && (connection.modelOverride().isPresent() || model.matches(connection.identity()))) {
                    found = new Candidate(family, model);
                }
            }
        }
        return Optional.ofNullable(found);
    }

    private SigdockException unknown(Connection connection) {
        startProviders(Family.class);
        startProviders(Dialect.class);
        List<String> known = families.get().stream()
                .flatMap(family -> family.models().stream())
                .map(Model::name)
                .distinct()
                .sorted()
                .toList();
        String name = modelName(connection).toUpperCase(Locale.ROOT);
        Optional<String> bundle =
                starter == null || known.contains(name) ? Optional.empty() : starter.bundleForModel(name);
        if (bundle.isPresent()) {
            // Without the dialect that it builds on, a family cannot run.
            return defaultDialects.get().isEmpty()
                    ? missingDialect()
                    : new MissingBundleException("The " + name, bundle.get());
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
