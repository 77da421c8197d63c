package io.sigdock.cli.scpi;

import io.sigdock.api.SigdockException;
import io.sigdock.api.output.OutputRequest;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.TargetCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.StandardError;
import io.sigdock.support.MessageText;
import io.sigdock.support.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock run}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "run", summary = "Run a script of SCPI messages")
@CommandLine.Command(
        name = "sigdock run",
        description =
                "Sends one message a line, and prints each reply on its own line. Lines that begin with # or ! are comments. Raw SCPI is checked against the site's limits only with \"rawScpi\": \"checked\".")
public final class RunCommand extends TargetCommand {
    private static final int MAX_LINE_LENGTH = 1 << 20;

    @Parameters(
            index = "1",
            paramLabel = "SCRIPT",
            description = "A file, or - for standard input, which is run as it arrives.")
    private Path script;

    @Option(
            names = "--keep-going",
            description = "Continue after a line that fails. The exit code is then the highest of any line.")
    private boolean keepGoing;

    @Option(names = "--check", paramLabel = "each|end|off", description = RawScpiSender.CHECK_HELP)
    private RawScpiSender.Check check = RawScpiSender.Check.EACH;

    private interface Step {
        void take(String message, long line);
    }

    @Override
    public int execute(Invocation invocation) {
        boolean fromInput = script.toString().equals("-");
        boolean whole = !fromInput && Files.isRegularFile(script);
        try (InputStream source = fromInput ? invocation.in() : Files.newInputStream(script);
                Connection connection = connect(invocation)) {
            if (whole && !keepGoing) {
                // Checked first, so that a mistake in the last line does not leave the instrument half set up.
                try (TextInput input = TextInput.open(script, MAX_LINE_LENGTH)) {
                    int exitCode = eachMessage(input, invocation, (message, line) -> connection.validate(message));
                    if (exitCode != 0) {
                        return exitCode;
                    }
                }
            }
            RawScpiSender sender = new RawScpiSender(connection, check);
            TextInput input = new TextInput(source, fromInput ? "input" : script.toString(), MAX_LINE_LENGTH);
            int exitCode = eachMessage(input, invocation, (message, line) -> {
                if (whole) {
                    send(sender, message, line, invocation);
                    return;
                }
                // A line that arrives after an off is a new request.
                try (OutputRequest request = invocation.dock().request()) {
                    send(sender, message, line, invocation);
                }
                invocation.out().flush();
            });
            sender.finish();
            return exitCode;
        } catch (IOException e) {
            throw MessageText.cannot("read", script, e);
        }
    }

    private static void send(RawScpiSender sender, String message, long line, Invocation invocation) {
        if (invocation.json()) {
            sender.capture(message)
                    .ifPresent(reply -> new Report()
                            .field("line", line)
                            .field("reply", reply)
                            .print(invocation));
        } else {
            sender.print(message, invocation.out());
        }
    }

    private int eachMessage(TextInput input, Invocation invocation, Step step) throws IOException {
        int exitCode = 0;
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            String start = line.stripLeading();
            try {
                if (!start.isEmpty() && !start.startsWith("#") && !start.startsWith("!")) {
                    step.take(start, input.lineNumber());
                }
            } catch (SigdockException e) {
                invocation.out().flush();
                StandardError.error(invocation.err(), input.place() + ": " + e.getMessage());
                exitCode = Math.max(exitCode, e.exitCode());
                if (!keepGoing) {
                    break;
                }
            }
        }
        return exitCode;
    }
}
