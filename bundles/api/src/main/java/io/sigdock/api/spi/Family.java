package io.sigdock.api.spi;

import io.sigdock.api.generator.Model;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Describes generator models. Where two families have the same model, the higher service ranking wins. */
@ConsumerType
public interface Family {
    List<Model> models();
}
