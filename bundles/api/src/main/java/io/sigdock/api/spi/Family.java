package io.sigdock.api.spi;

import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.generator.Model;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Describes generator models. Where two families have the same model, the higher service ranking wins. */
@ConsumerType
public interface Family {
    List<Model> models();

    /** The commands of one of its models. Without a dialect, those of the MXG, ESG and PSG are used. */
    default Optional<Dialect> dialect(Model model) {
        return Optional.empty();
    }
}
