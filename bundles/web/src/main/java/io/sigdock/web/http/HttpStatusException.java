package io.sigdock.web.http;

/** A request that gets a status of 400 or more, and its cause. */
final class HttpStatusException extends RuntimeException {
    final int status;

    HttpStatusException(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }
}
