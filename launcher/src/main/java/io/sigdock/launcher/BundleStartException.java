package io.sigdock.launcher;

/** Why a bundle cannot run, in words that follow "it". */
final class BundleStartException extends Exception {
    BundleStartException(String reason) {
        // Without a stack trace or a cause, either of which would keep the bundle's classes alive.
        super(reason, null, false, false);
    }
}
