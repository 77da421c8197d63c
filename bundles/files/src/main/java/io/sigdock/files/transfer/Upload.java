package io.sigdock.files.transfer;

import io.sigdock.api.files.RemoteFile;
import java.util.function.Consumer;

/**
 * New contents for a file on a generator.
 *
 * @param bytes its size, without markers and header
 * @param sizeIsExact false if the generator stores it in a form of its own
 * @param send writes it with its markers and header under the name given, and checks that it has arrived
 * @param sendCompanions writes only the markers and the header, under the file's own name
 */
public record Upload(
        RemoteFile file, long bytes, boolean sizeIsExact, Consumer<RemoteFile> send, Runnable sendCompanions) {
    public static Upload of(RemoteFile file, long bytes, Consumer<RemoteFile> send) {
        return new Upload(file, bytes, true, send, () -> {});
    }

    /** The name in the catalog, which differs for a gateway. */
    RemoteFile listed() {
        return file.in(file.directory().destination());
    }
}
