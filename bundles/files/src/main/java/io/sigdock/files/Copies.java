package io.sigdock.files;

import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Response;

/** Copies within a generator. */
final class Copies {
    private Copies() {}

    /** Markers and header come along. */
    static void copy(Connection connection, RemoteFile from, RemoteFile to) {
        Response catalogs = connection.run(Batch.of(":MEM:COPY " + Names.quoted(from) + "," + Names.quoted(to))
                .thenAsk(Catalog.query(from.directory()), Catalog.query(to.directory())));
        Listing target = Catalog.parse(to.directory(), catalogs.answer(1));
        long source = Catalog.parse(from.directory(), catalogs.answer(0))
                .size(from.name())
                .orElse(0L);
        // The source's memory may be the one that pads sizes more.
        if (target.size(to.name())
                .filter(size -> size > 0 && Catalog.mayStandFor(source, size))
                .isEmpty()) {
            Catalog.requireArrived(target, to, source);
        }
    }
}
