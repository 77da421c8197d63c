package io.sigdock.core;

import java.net.ProtocolException;

/** What arrived cannot be the response that is awaited, so the link is out of step. */
final class GarbledException extends ProtocolException {
    GarbledException(String message) {
        super(message);
    }
}
