package io.sigdock.cli;

import io.sigdock.api.ConnectOptions;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Invocation;
import picocli.CommandLine.Parameters;

/** A command whose first parameter is an instrument. */
abstract class TargetCommand extends ParsedCommand {
    @Parameters(index = "0", paramLabel = "TARGET", description = "The instrument.")
    private String target;

    final String target() {
        return target;
    }

    ConnectOptions adjusted(ConnectOptions options) {
        return options;
    }

    final Connection connect(Invocation invocation) {
        Connection connection = invocation.dock().connect(target, adjusted(invocation.connectOptions()));
        if (connection.address().isSimulated()) {
            Messages.note(
                    invocation.err(),
                    connection.address() + " is simulated, and forgets its state when the command ends");
        }
        return connection;
    }
}
