package io.sigdock.launcher;

/** The reason why a bundle cannot run. The message completes a sentence that begins with "It". */
final class BundleStartException extends Exception {
    BundleStartException(String reason) {
        // Without a stack trace or a cause, either of which would keep the bundle's classes alive.
        super(reason, null, false, false);
    }
}
