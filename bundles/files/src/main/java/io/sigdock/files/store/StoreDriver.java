package io.sigdock.files.store;

import io.sigdock.api.files.FileStore;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.FileRoute;
import io.sigdock.api.spi.SigdockDriver;
import io.sigdock.files.transfer.FileTransfer;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Provides the {@link FileStore} of generators. */
@Component
@SigdockDriver(FileStore.class)
public final class StoreDriver implements Driver<FileStore> {
    @Reference
    private volatile List<FileRoute> routes = List.of();

    @Override
    public Class<FileStore> type() {
        return FileStore.class;
    }

    @Override
    public FileStore attach(Connection connection) {
        SignalGenerator generator = connection.as(SignalGenerator.class);
        return new ScpiFileStore(connection, generator, FileTransfer.source(() -> routes));
    }
}
