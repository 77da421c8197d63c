package io.sigdock.cli.scpi;

import io.sigdock.api.BadInputException;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.output.OutputRequest;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.OutputFile;
import io.sigdock.cli.TargetCommand;
import io.sigdock.cli.output.StandardError;
import io.sigdock.support.MessageText;
import io.sigdock.support.TextInput;
import io.sigdock.support.scpi.ClientErrorQueue;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code sigdock shell}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "shell", summary = "Type SCPI at an instrument, with history and completion")
@CommandLine.Command(
        name = "sigdock shell",
        description =
                "Sends each line, and shows replies and errors as they occur. Tab completes the model's commands; exit or Ctrl-D leaves. Raw SCPI is checked against the site's limits only with \"rawScpi\": \"checked\".")
public final class ShellCommand extends TargetCommand {
    private static final int MAX_LINE_LENGTH = 1 << 20;

    @Option(
            names = "--history",
            paramLabel = "FILE",
            description = "Where lines are remembered (default .sigdock_history in your home folder).")
    @OutputFile
    private Path history = Path.of(System.getProperty("user.home"), ".sigdock_history");

    private final ClientErrorQueue refusals = new ClientErrorQueue();

    /** Where lines come from. */
    interface Lines extends Closeable {
        /** Null at the end. */
        @Nullable
        String next() throws IOException;
    }

    @Override
    public int execute(Invocation invocation) {
        int exitCode = 0;
        try (Connection connection = connect(invocation);
                Lines lines = open(connection, invocation)) {
            for (String line = lines.next();
                    line != null && !line.strip().matches("(?i)exit|quit");
                    line = lines.next()) {
                exitCode = line.isBlank() ? exitCode : send(line, connection, invocation);
            }
        } catch (IOException e) {
            throw new BadInputException("Cannot read the terminal: " + MessageText.reason(e) + ".", e);
        }
        return exitCode;
    }

    private Lines open(Connection connection, Invocation invocation) throws IOException {
        Optional<Lines> editor = invocation.in() == System.in
                ? LineEditor.open(
                        MessageText.printable(connection.identity().model()) + "> ", history, commandsOf(connection))
                : Optional.empty();
        if (editor.isPresent()) {
            return editor.get();
        }
        TextInput input = new TextInput(invocation.in(), "input", MAX_LINE_LENGTH);
        return new Lines() {
            @Override
            public @Nullable String next() throws IOException {
                return input.readLine();
            }

            @Override
            public void close() {}
        };
    }

    private static List<String> commandsOf(Connection connection) {
        List<String> commands = new ArrayList<>(List.of(
                "*CLS",
                "*ESE",
                "*ESR?",
                "*IDN?",
                "*OPC",
                "*OPT?",
                "*RST",
                "*SRE",
                "*STB?",
                "*TRG",
                "*TST?",
                "*WAI",
                ":SYSTem:ERRor?"));
        try {
            commands.addAll(connection.as(SignalGenerator.class).commands());
        } catch (BadInputException | MissingBundleException ignored) {
            // Any instrument has the common commands.
        }
        return commands;
    }

    private int send(String line, Connection connection, Invocation invocation) {
        try (OutputRequest request = invocation.dock().request()) {
            refusals.exchange(connection, line).map(MessageText::printable).ifPresent(invocation.out()::println);
            return 0;
        } catch (SigdockException e) {
            StandardError.error(invocation.err(), MessageText.reason(e));
            return e.exitCode();
        } finally {
            invocation.out().flush();
        }
    }
}
