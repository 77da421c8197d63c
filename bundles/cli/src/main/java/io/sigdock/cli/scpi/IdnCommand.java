package io.sigdock.cli.scpi;

import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.TargetCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.support.MessageText;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;

/** {@code sigdock idn}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "idn", summary = "Ask an instrument who it is")
@CommandLine.Command(
        name = "sigdock idn",
        description = "Prints the maker, model, serial number and firmware. Changes nothing.")
public final class IdnCommand extends TargetCommand {
    @Override
    public int execute(Invocation invocation) {
        try (Connection connection = connect(invocation)) {
            if (invocation.json()) {
                new Report().instrument(connection).print(invocation);
            } else {
                invocation
                        .out()
                        .println(MessageText.printable(connection.identity().toString()));
            }
        }
        return 0;
    }
}
