package io.sigdock.cli;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.Invocation;
import picocli.CommandLine;

/** A command that only has subcommands. */
abstract class GroupCommand extends ParsedCommand {
    private String advice = "";

    @Override
    final void addOptions(CommandLine.Model.CommandSpec command) {
        advice = "Say what to do: " + String.join(", ", command.subcommands().keySet()) + ". See '"
                + command.qualifiedName() + " --help'.";
    }

    @Override
    final int execute(Invocation invocation) {
        throw new BadInputException(advice);
    }
}
