package io.sigdock.files.play;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.files.catalog.Catalog;
import io.sigdock.files.catalog.FileNames;
import io.sigdock.files.transfer.TemporaryFiles;
import io.sigdock.support.scpi.RejectedCommands;
import java.util.Optional;

/** Builds sequences, each in a message of its own: an E4438C may report a command error and still build one. */
record SequenceWriter(Connection connection, Optional<Listing> before) {
    void write(RemoteFile file, String steps) {
        Optional<InstrumentException> complaint = send(file, steps);
        if (complaint.isEmpty()) {
            return;
        }
        if (before.map(listing -> listing.size(file.name()).isPresent()).orElse(true)
                && Catalog.lists(connection, file)) {
            // The old sequence would pass for the new one, but it is deleted only if the generator builds these steps.
            RemoteFile trial = TemporaryFiles.of(file);
            send(trial, steps);
            if (!Catalog.lists(connection, trial)) {
                throw complaint.get();
            }
            connection.run(Batch.of(FileNames.deletion(trial), FileNames.deletion(file)));
            send(file, steps);
        }
        if (!Catalog.lists(connection, file)) {
            throw complaint.get();
        }
        connection
                .listener()
                .note("the generator reported " + complaint.get().errors().get(0) + " for " + file + ", but built it");
    }

    private Optional<InstrumentException> send(RemoteFile file, String steps) {
        return RejectedCommands.of(() -> connection.write(":RAD:ARB:SEQ " + FileNames.quoted(file) + "," + steps));
    }
}
