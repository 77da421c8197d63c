package io.sigdock.web.http;

/** A request that gets a status of 400 or more, and its cause. */
final class Refused extends RuntimeException {
    final int status;

    Refused(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }
}
