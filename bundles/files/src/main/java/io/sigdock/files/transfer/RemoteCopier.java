package io.sigdock.files.transfer;

import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Response;
import io.sigdock.files.catalog.Catalog;
import io.sigdock.files.catalog.FileNames;

/** Copies within a generator. */
public final class RemoteCopier {
    private RemoteCopier() {}

    /** Markers and header come along. */
    public static void copy(Connection connection, RemoteFile from, RemoteFile to) {
        Response catalogs = connection.run(Batch.of(":MEM:COPY " + FileNames.quoted(from) + "," + FileNames.quoted(to))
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
