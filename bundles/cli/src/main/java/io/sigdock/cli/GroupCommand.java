package io.sigdock.cli;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.Invocation;
import picocli.CommandLine;

/** A command that only has subcommands. */
public abstract class GroupCommand extends ParsedCommand {
    private String advice = "";

    @Override
    public final void addOptions(CommandLine.Model.CommandSpec command) {
        advice = "Say what to do: " + String.join(", ", command.subcommands().keySet()) + ". See '"
                + command.qualifiedName() + " --help'.";
    }

    @Override
    public final int execute(Invocation invocation) {
        throw new BadInputException(advice);
    }
}
