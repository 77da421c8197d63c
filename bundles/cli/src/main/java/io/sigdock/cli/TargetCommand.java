package io.sigdock.cli;

import io.sigdock.api.ConnectOptions;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Invocation;
import io.sigdock.cli.output.StandardError;
import picocli.CommandLine.Parameters;

/** A command whose first parameter is an instrument. */
public abstract class TargetCommand extends ParsedCommand {
    @Parameters(index = "0", paramLabel = "TARGET", description = "The instrument.")
    private String target;

    public final String target() {
        return target;
    }

    public ConnectOptions adjusted(ConnectOptions options) {
        return options;
    }

    public final Connection connect(Invocation invocation) {
        Connection connection = invocation.dock().connect(target, adjusted(invocation.connectOptions()));
        if (connection.address().isSimulated()) {
            StandardError.note(
                    invocation.err(),
                    connection.address() + " is simulated, and forgets its state when the command ends");
        }
        return connection;
    }
}
