package io.sigdock.files.transfer;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.CancelledException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.FileRoute;
import io.sigdock.files.catalog.CatalogSizeCheck;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Moves the bytes of files, in SCPI blocks or by the route that the connection's {@code via} names. */
public final class FileTransfer implements AutoCloseable {
    private final Connection connection;
    private final GeneratorMemory memory;
    private final FileRoute.@Nullable Channel channel;

    /** Opens a transfer, or refuses before anything has changed. */
    public interface Source {
        FileTransfer open(GeneratorMemory memory);
    }

    private FileTransfer(GeneratorMemory memory, FileRoute.@Nullable Channel channel) {
        this.memory = memory;
        this.channel = channel;
        connection = memory.connection();
    }

    /** The routes are ordered from the lowest service ranking to the highest. */
    public static Source source(Supplier<List<FileRoute>> routes) {
        return memory -> {
            Connection connection = memory.connection();
            if (connection.via().isEmpty()) {
                connection.requireBlocks();
                return new FileTransfer(memory, null);
            }
            URI via = connection.via().get();
            FileRoute route = routes.get().stream()
                    .filter(each -> each.scheme().equals(via.getScheme()))
                    .reduce((lower, higher) -> higher)
                    .orElseThrow(() -> new MissingBundleException(
                            "Moving files by " + via.getScheme(), "files-" + via.getScheme()));
            try {
                return new FileTransfer(memory, route.open(via, connection.address(), connection.timeout()));
            } catch (IOException e) {
                throw new ConnectionException(ConnectionException.Reason.UNREACHABLE, MessageText.reason(e), e);
            }
        };
    }

    public void write(RemoteFile file, Block data) {
        if (channel == null) {
            connection.run(memory.download(file, data));
            return;
        }
        try (InputStream in = new RoutedData(connection, data)) {
            channel.write(file, in);
        } catch (IOException e) {
            throw lost(file, e);
        }
    }

    /** Writes, and checks the file's size in the catalog. A block and the catalog take one round trip together. */
    public void writeChecked(RemoteFile file, Block data) {
        if (channel != null) {
            write(file, data);
        }
        Directory directory = file.directory().destination();
        Batch download = channel == null ? memory.download(file, data) : Batch.of();
        Answer catalog =
                connection.run(download.thenAsk(memory.catalogQuery(directory))).answer(0);
        CatalogSizeCheck.requireArrived(memory.parseCatalog(directory, catalog), file, data.length());
    }

    public void read(RemoteFile file, OutputStream data) {
        if (channel == null) {
            memory.capabilities().require(Capability.READ_FILES);
            connection.queryBlock(
                    memory.commands()
                            .query(
                                    CommandKey.FILE_DATA,
                                    memory.dialect().memory().parameter(file)),
                    data);
            return;
        }
        try {
            channel.read(file, data);
        } catch (IOException e) {
            throw lost(file, e);
        }
    }

    public ContentComparison compare(RemoteFile file, Block expected, LongConsumer moved) {
        try (ContentComparison comparison = new ContentComparison(expected)) {
            read(file, Blocks.counted(comparison, moved));
            return comparison;
        } catch (IOException | UncheckedIOException e) {
            throw new InstrumentException(file + " could not be compared with its source: "
                    + MessageText.reason(
                            e instanceof UncheckedIOException wrapped ? requireNonNull(wrapped.getCause()) : e)
                    + ".");
        }
    }

    /** Nothing if the generator refuses to send the file. */
    public Optional<ContentComparison> compareIfReadable(RemoteFile file, Block expected) {
        try {
            return Optional.of(compare(file, expected, part -> {}));
        } catch (CancelledException e) {
            throw e;
        } catch (InstrumentException refused) {
            return Optional.empty();
        }
    }

    private static ConnectionException lost(RemoteFile file, IOException cause) {
        return new ConnectionException(
                ConnectionException.Reason.LOST,
                "The transfer of " + file + " broke off: " + MessageText.reason(cause) + ". Run it again.",
                cause);
    }

    @Override
    public void close() {
        try {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException ignored) {
            // Each transfer was confirmed when it ended.
        }
    }
}
