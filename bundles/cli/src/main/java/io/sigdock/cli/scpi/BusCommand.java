package io.sigdock.cli.scpi;

import io.sigdock.api.bus.Bus;
import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.TargetCommand;
import io.sigdock.cli.output.Report;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

/** {@code sigdock bus}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "bus", summary = "Clear, trigger or poll an instrument, or set it to remote or local")
@CommandLine.Command(
        name = "sigdock bus",
        description =
                "Carries out a bus operation. It sends no message, so it also reaches an instrument that is stuck.")
public final class BusCommand extends TargetCommand {
    // A lock would be released as soon as the command ends.
    private enum Operation {
        CLEAR,
        REMOTE,
        LOCAL,
        LOCKOUT,
        ABORT,
        TRIGGER,
        POLL
    }

    @Parameters(
            index = "1",
            paramLabel = "OPERATION",
            description = "clear, remote, local, lockout, abort, trigger, or poll, which prints the status byte.")
    private Operation operation;

    @Override
    public int execute(Invocation invocation) {
        Report report = new Report().field("operation", operation.name().toLowerCase(Locale.ROOT));
        try (Bus bus = invocation
                .dock()
                .connect(target(), invocation.connectOptions().withoutIdentity())
                .bus()) {
            if (operation != Operation.POLL) {
                bus.perform(BusOperation.valueOf(operation.name()));
            } else if (invocation.json()) {
                report.field("statusByte", bus.serialPoll());
            } else {
                invocation.out().println(bus.serialPoll());
            }
        }
        report.print(invocation);
        return 0;
    }
}
