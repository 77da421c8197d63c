package io.sigdock.files.transfer;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.CancelledException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.generator.WaveformStorage;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.FileRoute;
import io.sigdock.files.catalog.Catalog;
import io.sigdock.files.catalog.FileNames;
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
    private final boolean protectsDownloads;
    private final FileRoute.@Nullable Channel channel;

    /** Gives a conduit, or refuses before anything has changed. */
    public interface Source {
        FileTransfer open();
    }

    private FileTransfer(Connection connection, boolean protectsDownloads, FileRoute.@Nullable Channel channel) {
        this.connection = connection;
        this.protectsDownloads = protectsDownloads;
        this.channel = channel;
    }

    public static Source source(Connection connection, SignalGenerator generator, Supplier<List<FileRoute>> routes) {
        return () -> {
            boolean protects = generator
                    .model()
                    .widest(Trait.WAVEFORM_STORAGE)
                    .map(WaveformStorage::protectsDownloads)
                    .orElse(false);
            if (connection.via().isEmpty()) {
                connection.requireBlocks();
                return new FileTransfer(connection, protects, null);
            }
            URI via = connection.via().get();
            FileRoute route = routes.get().stream()
                    .filter(each -> each.scheme().equals(via.getScheme()))
                    .reduce((lower, higher) -> higher)
                    .orElseThrow(() -> new MissingBundleException(
                            "Moving files by " + via.getScheme(), "files-" + via.getScheme()));
            try {
                return new FileTransfer(
                        connection, protects, route.open(via, connection.address(), connection.timeout()));
            } catch (IOException e) {
                throw new ConnectionException(ConnectionException.Reason.UNREACHABLE, MessageText.reason(e), e);
            }
        };
    }

    public void write(RemoteFile file, Block data) {
        if (channel == null) {
            connection.run(download(file, data));
            return;
        }
        try (InputStream in = new RoutedData(connection, data)) {
            channel.write(file, in);
        } catch (IOException e) {
            throw lost(file, e);
        }
    }

    /** Writes, and finds the file in the catalog. */
    public void writeChecked(RemoteFile file, Block data) {
        if (channel != null) {
            write(file, data);
        }
        Catalog.requireArrived(
                Catalog.after(
                        connection,
                        channel == null ? download(file, data) : Batch.of(),
                        file.directory().destination()),
                file,
                data.length());
    }

    private Batch download(RemoteFile file, Block data) {
        Directory directory = file.directory();
        boolean unprotected = directory == Directory.SWFM1
                || directory == Directory.SNVWFM
                || (protectsDownloads && directory.holdsWaveforms());
        return Batch.of((unprotected ? ":MEM:DATA:UNPR " : ":MEM:DATA ") + FileNames.quoted(file) + ",", data);
    }

    public void read(RemoteFile file, OutputStream data) {
        if (channel == null) {
            connection.queryBlock(":MEM:DATA? " + FileNames.quoted(file), data);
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

    /** Nothing if the generator will not give the file out. */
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
