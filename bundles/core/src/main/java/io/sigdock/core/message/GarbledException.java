package io.sigdock.core.message;

import java.net.ProtocolException;

/** What arrived cannot be the response that is awaited, so the link is out of step. */
public final class GarbledException extends ProtocolException {
    public GarbledException(String message) {
        super(message);
    }
}
