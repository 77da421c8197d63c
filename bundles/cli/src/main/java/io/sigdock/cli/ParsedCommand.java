package io.sigdock.cli;

import io.sigdock.api.BadInputException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.output.OutputRequest;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.waveform.Scale;
import io.sigdock.cli.output.StandardError;
import io.sigdock.support.MessageText;
import io.sigdock.support.SpellingSuggestions;
import java.lang.reflect.AnnotatedElement;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** A command whose fields picocli fills. Each run gets a new instance, through the prototype scope. */
public abstract class ParsedCommand implements Command {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            hidden = true)
    @SuppressWarnings("unused") // picocli answers isUsageHelpRequested from it
    private boolean help;

    /** Does the work, once the arguments are in the fields, and returns the exit code. */
    public abstract int execute(Invocation invocation);

    /** For options that come from a table rather than from fields. */
    public void addOptions(CommandLine.Model.CommandSpec command) {}

    @Override
    public final int run(Invocation invocation) {
        CommandLine parser = new CommandLine(this)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Frequency.class, Frequency::parse)
                .registerConverter(Power.class, Power::parse)
                .registerConverter(Duration.class, Durations::parse)
                .registerConverter(Scale.class, Scale::parse)
                .registerConverter(OnOff.class, OnOff::parse);
        addOptions(parser.getCommandSpec());
        try {
            List<CommandLine> named = parser.parseArgs(invocation.arguments().toArray(String[]::new))
                    .asCommandLineList();
            for (CommandLine each : named) {
                if (each.isUsageHelpRequested()) {
                    invocation.out().print(each.getUsageMessage(CommandLine.Help.Ansi.OFF) + Dispatcher.SHARED_OPTIONS);
                    return 0;
                }
            }
            CommandLine chosen = named.get(named.size() - 1);
            declareFiles(chosen.getCommandSpec(), invocation);
            return chosen.<ParsedCommand>getCommand().executeAsRequest(invocation);
        } catch (ParameterException e) {
            throw e.getCause() instanceof BadInputException cause ? cause : usage(e);
        }
    }

    private static void declareFiles(CommandLine.Model.CommandSpec command, Invocation invocation) {
        for (CommandLine.Model.ArgSpec argument : command.args()) {
            Object value = argument.getValue();
            for (Object each : value instanceof Collection<?> several ? several : Collections.singleton(value)) {
                if (each instanceof Path file && isOutput(argument)) {
                    invocation.writes(file);
                } else if (each instanceof Path file) {
                    invocation.reads(file);
                }
            }
        }
    }

    private static boolean isOutput(CommandLine.Model.ArgSpec argument) {
        return argument.paramLabel().equals("OUT")
                || (argument.userObject() instanceof AnnotatedElement field
                        && field.isAnnotationPresent(OutputFile.class));
    }

    /** An off from now on cancels the command's on. A shutdown waits for the request, so the failure is printed in it. */
    private int executeAsRequest(Invocation invocation) {
        try (OutputRequest request = invocation.dock().request()) {
            try {
                return execute(invocation);
            } catch (SigdockException e) {
                return StandardError.failure(invocation.out(), invocation.err(), e);
            }
        }
    }

    public static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new BadInputException(MessageText.excerpt(text) + " cannot be the name of a file here.", e);
        }
    }

    private static BadInputException usage(ParameterException e) {
        CommandLine.Model.CommandSpec command = e.getCommandLine().getCommandSpec();
        String guess = "";
        if (e instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            List<String> known = Stream.of(
                            command.optionsMap().keySet(),
                            command.subcommands().keySet(),
                            Set.of(
                                    "--json",
                                    "--timeout",
                                    "--trace",
                                    "--debug",
                                    "--model",
                                    "--config",
                                    "--profile",
                                    "--deploy"))
                    .flatMap(Set::stream)
                    .toList();
            guess = SpellingSuggestions.closest(unmatched.getUnmatched().get(0), known)
                    .map(word -> " Did you mean '" + word + "'?")
                    .orElse("");
        }
        return new BadInputException(
                e.getMessage() + "." + guess + " See '" + command.qualifiedName() + " --help'.", e);
    }
}
