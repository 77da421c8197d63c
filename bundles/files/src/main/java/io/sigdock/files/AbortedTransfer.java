package io.sigdock.files;

import io.sigdock.api.CancelledException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Connection;
import java.util.Optional;

/** Removes what an aborted transfer left on a generator, so that no half file passes for a whole one. */
final class AbortedTransfer {
    private AbortedTransfer() {}

    /**
     * Runs a transfer to {@code file}.
     *
     * @param oldBytes the size of the file that it overwrites, which is kept if the generator still has it
     */
    static void cleaningUp(Connection connection, RemoteFile file, Optional<Long> oldBytes, Runnable transfer) {
        try {
            transfer.run();
        } catch (CancelledException e) {
            throw new CancelledException(
                    e.getMessage() + " "
                            + remove(connection, file.in(file.directory().destination()), oldBytes),
                    e);
        }
    }

    private static String remove(Connection connection, RemoteFile file, Optional<Long> oldBytes) {
        try {
            // The generator may have queued an error about the block that broke off.
            connection.takeErrors();
            Optional<Long> bytes = Catalog.read(connection, file.directory()).size(file.name());
            if (bytes.isPresent() && bytes.equals(oldBytes)) {
                return file + " has the size that it had before.";
            }
            if (bytes.isPresent()) {
                connection.write(":MEM:DEL " + Names.quoted(file));
            }
            return file + " is not on the generator.";
        } catch (SigdockException e) {
            return file + " may be unfinished: send it again, or delete it.";
        }
    }
}
