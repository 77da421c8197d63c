package io.sigdock.cli.scpi;

import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.TargetCommand;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock scpi}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "scpi", summary = "Send raw SCPI messages")
@CommandLine.Command(
        name = "sigdock scpi",
        description =
                "Sends each message and prints each reply on its own line. Raw SCPI is checked against the site's limits only with \"rawScpi\": \"checked\".")
public final class ScpiCommand extends TargetCommand {
    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "MESSAGE",
            description = "A message, in quotes if it has spaces.")
    private List<String> messages;

    @Option(names = "--check", paramLabel = "each|end|off", description = RawScpiSender.CHECK_HELP)
    private RawScpiSender.Check check = RawScpiSender.Check.EACH;

    @Override
    public int execute(Invocation invocation) {
        try (Connection connection = connect(invocation)) {
            new RawScpiSender(connection, check).sendAll(messages, () -> false, invocation);
        }
        return 0;
    }
}
