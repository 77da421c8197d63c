package io.sigdock.cli;

import io.sigdock.api.ConnectOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that moves files to or from an instrument. */
public abstract class TransferCommand extends TargetCommand {
    @Option(
            names = "--via",
            paramLabel = "ROUTE",
            description = "How files travel: scpi, ftp, or in full ftp://user:password@host:port?active.")
    private @Nullable String via;

    @Override
    public final ConnectOptions adjusted(ConnectOptions options) {
        return via == null ? options : options.withVia(via);
    }
}
