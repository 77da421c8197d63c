package io.sigdock.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.Family;
import io.sigdock.api.spi.SigdockDriver;
import io.sigdock.api.spi.StartsProviders;
import io.sigdock.support.MessageText;
import io.sigdock.support.SpellingSuggestions;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Matches an instrument to a model of the families that are running. */
@Component
@SigdockDriver(SignalGenerator.class)
@StartsProviders(of = Family.class, forTypes = SignalGenerator.class)
public final class GeneratorDriver implements Driver<SignalGenerator> {
    // Only for naming the bundle to add, since a family that is absent cannot speak for itself.
    private static final Map<String, String> SHIPPED_FAMILIES = Map.of(
            "N516[12]A|N518[123]A",
            "family-mxg",
            "E44[23]8C",
            "family-esg",
            "E8257[DN]|E8267D|E8663[BD]",
            "family-psg");

    /** From the lowest service ranking to the highest. */
    @Reference
    private volatile List<Family> families;

    public GeneratorDriver() {
        this(List.of());
    }

    GeneratorDriver(List<Family> families) {
        this.families = families;
    }

    @Override
    public Class<SignalGenerator> type() {
        return SignalGenerator.class;
    }

    @Override
    public SignalGenerator attach(Connection connection) {
        modelOf(connection);
        return new ScpiGenerator(connection, () -> modelOf(connection));
    }

    private Model modelOf(Connection connection) {
        List<Model> models =
                families.stream().flatMap(family -> family.models().stream()).toList();
        Optional<String> chosen = connection.modelOverride();
        return models.stream()
                .filter(model -> chosen.map(model.name()::equalsIgnoreCase)
                        .orElseGet(() -> model.matches(connection.identity())))
                .reduce((lower, higher) -> higher)
                .orElseThrow(() -> unknown(
                        connection,
                        models.stream().map(Model::name).distinct().sorted().toList()));
    }

    private static SigdockException unknown(Connection connection, List<String> known) {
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
