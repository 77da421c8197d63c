package io.sigdock.generator;

import io.sigdock.api.Identity;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Model;
import java.util.Set;

/** The model that an instrument is driven as, and the dialect of its family. */
record ModelMatch(Model model, Dialect dialect) {
    CommandSet commands() {
        return dialect.commands();
    }

    /** The options of an instrument that only stands in for the model say nothing about the model. */
    Capabilities capabilities(Set<String> options, Identity identity) {
        return Capabilities.of(model, model.name().equalsIgnoreCase(identity.model()) ? options : Set.of(), dialect);
    }
}
