package io.sigdock.files.transfer;

import io.sigdock.api.CancelledException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Connection;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.support.link.Deadline;
import java.time.Duration;
import java.util.Optional;

/** Removes the partial file of an aborted transfer, so that it is not mistaken for a complete one. */
public final class AbortedTransferCleanup {
    private static final Duration RECONNECTING = Duration.ofSeconds(3);

    private AbortedTransferCleanup() {}

    /**
     * Runs a transfer to {@code file}.
     *
     * @param oldBytes the size of the file that it overwrites, which is kept if the generator still has it
     */
    public static void cleaningUp(GeneratorMemory memory, RemoteFile file, Optional<Long> oldBytes, Runnable transfer) {
        try {
            transfer.run();
        } catch (CancelledException e) {
            throw new CancelledException(
                    e.getMessage() + " "
                            + remove(memory, file.in(file.directory().destination()), oldBytes),
                    e);
        }
    }

    private static String remove(GeneratorMemory memory, RemoteFile file, Optional<Long> oldBytes) {
        try {
            Optional<Long> bytes = catalogAfterFailure(memory, file.directory()).size(file.name());
            if (bytes.isPresent() && bytes.equals(oldBytes)) {
                return file + " has the size that it had before.";
            }
            if (bytes.isPresent()) {
                memory.delete(file);
            }
            return file + " is not on the generator.";
        } catch (SigdockException e) {
            return file + " may be unfinished: send it again, or delete it.";
        }
    }

    static Listing catalogAfterFailure(GeneratorMemory memory, Directory directory) {
        // A generator that takes one client is busy with the off for a moment.
        Deadline.in(RECONNECTING).await(() -> dropErrors(memory.connection()));
        return memory.list(directory);
    }

    /** The generator may have queued an error about the block that broke off. False if it cannot be reached yet. */
    private static boolean dropErrors(Connection connection) {
        try {
            connection.takeErrors();
            return true;
        } catch (ConnectionException e) {
            if (connection.isClosed() || e.reason() != ConnectionException.Reason.UNREACHABLE) {
                throw e;
            }
            return false;
        }
    }
}
