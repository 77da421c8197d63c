package io.sigdock.files.play;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.dialect.SequenceDialect;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Batch;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.files.catalog.TemporaryFiles;
import io.sigdock.support.scpi.RejectedCommands;
import java.util.List;
import java.util.Optional;

/** Builds sequences, each in a message of its own: an E4438C may report a command error and still build one. */
record SequenceWriter(GeneratorMemory memory, Optional<Listing> before) {
    void write(RemoteFile file, List<SequenceDialect.Step> steps) {
        Optional<InstrumentException> rejection = send(file, steps);
        if (rejection.isEmpty()) {
            return;
        }
        if (before.map(listing -> listing.size(file.name()).isPresent()).orElse(true) && memory.lists(file)) {
            // The old sequence would pass for the new one, but it is deleted only if the generator builds these steps.
            RemoteFile trial = TemporaryFiles.of(file);
            send(trial, steps);
            if (!memory.lists(trial)) {
                throw rejection.get();
            }
            memory.connection().run(Batch.of(memory.deletion(trial), memory.deletion(file)));
            send(file, steps);
        }
        if (!memory.lists(file)) {
            throw rejection.get();
        }
        memory.connection()
                .listener()
                .note("the generator reported " + rejection.get().errors().get(0) + " for " + file + ", but built it");
    }

    private Optional<InstrumentException> send(RemoteFile file, List<SequenceDialect.Step> steps) {
        String command = memory.dialect().sequences().orElseThrow().build(file, steps);
        return RejectedCommands.of(() -> memory.connection().write(command));
    }
}
