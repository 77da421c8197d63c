package io.sigdock.files;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Connection;
import io.sigdock.support.scpi.Rejections;
import java.util.Optional;

/** Builds sequences, each in a message of its own: an E4438C may report a command error and still build one. */
record SequenceWriter(Connection connection, Optional<Listing> before) {
    void write(RemoteFile file, String steps) {
        String command = ":RAD:ARB:SEQ " + Names.quoted(file) + "," + steps;
        Optional<InstrumentException> complaint = send(command);
        if (complaint.isEmpty()) {
            return;
        }
        if (before.map(listing -> listing.size(file.name()).isPresent()).orElse(true)
                && Catalog.lists(connection, file)) {
            // Or the old sequence of that name would pass for the new one.
            connection.write(":MEM:DEL " + Names.quoted(file));
            send(command);
        }
        if (!Catalog.lists(connection, file)) {
            throw complaint.get();
        }
        connection
                .listener()
                .note("the generator reported " + complaint.get().errors().get(0) + " for " + file + ", but built it");
    }

    private Optional<InstrumentException> send(String command) {
        return Rejections.of(() -> connection.write(command));
    }
}
