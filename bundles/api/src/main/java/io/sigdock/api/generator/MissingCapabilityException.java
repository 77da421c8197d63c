package io.sigdock.api.generator;

import io.sigdock.api.BadInputException;

/** The generator cannot do what was asked, and was not changed. Exit code 2. */
public final class MissingCapabilityException extends BadInputException {
    private final Capability capability;

    MissingCapabilityException(Capability capability, String message) {
        super(message);
        this.capability = capability;
    }

    public Capability capability() {
        return capability;
    }
}
