package io.sigdock.files;

import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Response;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** Copies within a generator. */
final class Copies {
    // A large waveform takes minutes to reach an old disk, and shows no progress meanwhile.
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private Copies() {}

    /** Markers and header come along. */
    static void copy(Connection connection, RemoteFile from, RemoteFile to) {
        Response catalogs = connection
                .withTimeout(Collections.max(List.of(PATIENCE, connection.timeout())))
                .run(Batch.of(":MEM:COPY " + Names.quoted(from) + "," + Names.quoted(to))
                        .thenAsk(Catalog.query(from.directory()), Catalog.query(to.directory())));
        Catalog.requireArrived(
                Catalog.parse(to.directory(), catalogs.answer(1)),
                to,
                Catalog.parse(from.directory(), catalogs.answer(0))
                        .size(from.name())
                        .orElse(0L));
    }
}
