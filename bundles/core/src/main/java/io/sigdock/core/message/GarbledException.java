package io.sigdock.core.message;

import java.net.ProtocolException;

/** The received bytes cannot be the awaited response, so replies no longer match their queries. */
public final class GarbledException extends ProtocolException {
    public GarbledException(String message) {
        super(message);
    }
}
