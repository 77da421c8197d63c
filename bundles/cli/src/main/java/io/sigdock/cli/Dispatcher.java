package io.sigdock.cli;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.Dock;
import io.sigdock.api.SigdockException;
import io.sigdock.api.Subscription;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.Program;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.output.StandardError;
import io.sigdock.support.Arguments;
import io.sigdock.support.MessageText;
import io.sigdock.support.SpellingSuggestions;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.ComponentServiceObjects;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the options that all commands share, runs the command named, and turns failures into messages. */
@Component
public final class Dispatcher implements Program {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    static final String SHARED_OPTIONS = """

            Options for every command:
              --json           print the result as JSON
              --timeout TIME   how long the instrument may stay silent (default 5s)
              --trace FILE     write a timed transcript
              --debug          show the log, causes and stack traces on standard error
              --model MODEL    drive the instrument as this model, whatever it says it is
              --config DIR     the folder with site.json and profiles/
              --profile NAME   which bundles to run (default everything)
              --deploy DIR     load bundles from this folder, and watch it

            TARGET is HOST[:PORT], a VISA resource string, a name from site.json, or
            SIM::MODEL for a simulated generator.
            """;

    private static final int BAD_USAGE = 2;
    private static final int FAULT = 70;

    private final Dock dock;
    private final String version;
    private final Path config;
    private final List<Runnable> stopActions = new CopyOnWriteArrayList<>();

    /** From the lowest service ranking to the highest. Only the command that runs has its classes loaded. */
    @Reference
    private volatile List<ComponentServiceObjects<Command>> commands = List.of();

    private record Run(
            List<String> arguments,
            Dock dock,
            ConnectOptions connectOptions,
            boolean json,
            InputStream in,
            PrintStream out,
            PrintStream err,
            List<Runnable> stopActions,
            CommandFiles files)
            implements Invocation {
        @Override
        public void reads(Path file) {
            files.reads(file);
        }

        @Override
        public void writes(Path file) {
            files.writes(file);
        }

        @Override
        public Subscription onStop(Runnable action) {
            stopActions.add(action);
            return () -> stopActions.remove(action);
        }
    }

    @Activate
    public Dispatcher(@Reference Dock dock, BundleContext context) {
        this.dock = dock;
        this.config = Path.of(context.getProperty("sigdock.config"));
        this.version = context.getBundle().getVersion().toString();
    }

    @Override
    public int run(List<String> words, InputStream in, PrintStream out, PrintStream err) {
        try {
            Arguments arguments = new Arguments(words);
            boolean json = arguments.takeFlag("--json");
            // The launcher acts on it, before this bundle starts.
            arguments.takeFlag("--debug");
            ConnectOptions options = connectOptions(arguments, err);
            List<String> rest = arguments.rest();
            if (rest.isEmpty()) {
                err.print(help());
                return BAD_USAGE;
            }
            CommandFiles files = new CommandFiles(config);
            return dispatch(
                    rest.get(0),
                    new Run(
                            rest.subList(1, rest.size()),
                            dock,
                            withSafeTrace(options, files, rest),
                            json,
                            in,
                            out,
                            err,
                            stopActions,
                            files));
        } catch (SigdockException e) {
            return StandardError.failure(out, err, e);
        } catch (OutOfMemoryError e) {
            LOG.error("the command ran out of memory", e);
            StandardError.error(
                    err,
                    "Java ran out of memory. Give it more, as in SIGDOCK_JAVA_OPTIONS=-Xmx1g, and check the instrument's state.");
            return FAULT;
        } catch (RuntimeException | LinkageError e) {
            LOG.error("a fault stopped the command", e);
            String where = Stream.of(e.getStackTrace())
                    .findFirst()
                    .map(frame -> " in " + frame.getClassName() + "." + frame.getMethodName())
                    .orElse("");
            StandardError.error(
                    err,
                    "A fault in sigdock or a plugin stopped the command: " + e + where
                            + ". Check the instrument's state, and report the fault; --debug shows its stack trace.");
            return FAULT;
        }
    }

    @Override
    public void stop() {
        for (Runnable action : stopActions) {
            try {
                action.run();
            } catch (SigdockException e) {
                LOG.debug("a stop action failed", e);
                StandardError.error(System.err, "While stopping: " + e.getMessage());
            }
        }
    }

    private static ConnectOptions connectOptions(Arguments arguments, PrintStream err) {
        ConnectOptions options = ConnectOptions.DEFAULT.withListener(StandardError.listener(err));
        options = arguments
                .takeValue("--timeout")
                .map(Durations::parse)
                .map(options::withTimeout)
                .orElse(options);
        options = arguments.takePath("--trace").map(options::withTrace).orElse(options);
        return arguments.takeValue("--model").map(options::withModel).orElse(options);
    }

    private static ConnectOptions withSafeTrace(ConnectOptions options, CommandFiles files, List<String> words) {
        try {
            if (options.trace().isPresent()) {
                files.traces(options.trace().get(), words.subList(1, words.size()));
            }
            return options;
        } catch (BadInputException e) {
            if (!words.get(0).equals("off")) {
                throw e;
            }
            options.listener().note("WARNING: " + e.getMessage() + " RF is switched off without a trace.");
            return options.withoutTrace();
        }
    }

    private int dispatch(String name, Run run) {
        if (name.equals("help") && !run.arguments().isEmpty()) {
            List<String> asked = Stream.concat(run.arguments().stream().skip(1), Stream.of("--help"))
                    .toList();
            return execute(
                    run.arguments().get(0),
                    new Run(
                            asked,
                            dock,
                            run.connectOptions(),
                            false,
                            run.in(),
                            run.out(),
                            run.err(),
                            stopActions,
                            run.files()));
        }
        switch (name) {
            case "help", "--help", "-h" -> run.out().print(help());
            case "--version" -> run.out().println("sigdock " + version);
            default -> {
                return execute(name, run);
            }
        }
        return 0;
    }

    private int execute(String name, Run run) {
        Map<String, ComponentServiceObjects<Command>> known = byName();
        ComponentServiceObjects<Command> provider = known.get(name);
        if (provider == null) {
            throw new BadInputException("There is no command " + MessageText.excerpt(name) + ". "
                    + SpellingSuggestions.advice(name, known.keySet()));
        }
        Command command = provider.getService();
        if (command == null) {
            throw new BadInputException("The command " + name + " failed to start. 'sigdock bundles' tells why.");
        }
        try {
            return command.run(run);
        } finally {
            release(provider, command);
        }
    }

    /** The framework keeps each command object, and all that it refers to, until it is released. */
    private static void release(ComponentServiceObjects<Command> provider, Command command) {
        try {
            provider.ungetService(command);
        } catch (IllegalStateException | IllegalArgumentException e) {
            LOG.debug("the command's bundle stopped while it ran, which released the command", e);
        }
    }

    private Map<String, ComponentServiceObjects<Command>> byName() {
        Map<String, ComponentServiceObjects<Command>> known = new TreeMap<>();
        commands.forEach(provider -> known.put(property(provider, "name"), provider));
        return known;
    }

    private static String property(ComponentServiceObjects<Command> provider, String key) {
        return String.valueOf(provider.getServiceReference().getProperty(SigdockCommand.PREFIX_ + key));
    }

    private String help() {
        StringBuilder help = new StringBuilder(
                "Usage: sigdock COMMAND [TARGET] [OPTIONS]\n\nCommands ('sigdock COMMAND --help' tells more):\n");
        byName().forEach((name, provider) ->
                help.append(String.format(Locale.ROOT, "  %-9s %s\n", name, property(provider, "summary"))));
        return help + SHARED_OPTIONS;
    }
}
