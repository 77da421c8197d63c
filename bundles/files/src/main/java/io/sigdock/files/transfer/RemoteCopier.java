package io.sigdock.files.transfer;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Response;
import io.sigdock.files.catalog.CatalogSizeCheck;
import io.sigdock.files.catalog.GeneratorMemory;

/** Copies a file within a generator, and checks the copy in the catalog. */
public final class RemoteCopier {
    private RemoteCopier() {}

    /** A waveform's markers and header are copied with it. */
    public static void copy(GeneratorMemory memory, RemoteFile from, RemoteFile to) {
        Response catalogs = memory.connection()
                .run(Batch.of(memory.command(CommandKey.COPY_FILE, from, to))
                        .thenAsk(memory.catalogQuery(from.directory()), memory.catalogQuery(to.directory())));
        Listing target = memory.parseCatalog(to.directory(), catalogs.answer(1));
        long source = memory.parseCatalog(from.directory(), catalogs.answer(0))
                .size(from.name())
                .orElse(0L);
        // The source's catalog may round sizes up more than the target's.
        if (target.size(to.name())
                .filter(size -> size > 0 && CatalogSizeCheck.mayStandFor(source, size))
                .isEmpty()) {
            CatalogSizeCheck.requireArrived(target, to, source);
        }
    }
}
