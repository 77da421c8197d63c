package io.sigdock.cli.site;

import io.sigdock.api.Address;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.Identity;
import io.sigdock.api.discovery.Discovery;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.ParsedCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.StandardError;
import io.sigdock.cli.output.Table;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code sigdock discover}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "discover", summary = "Find instruments on the LAN, USB and GPIB")
@CommandLine.Command(
        name = "sigdock discover",
        description =
                "Lists each instrument with its addresses. It listens for 2 s, or for --timeout. Serial ports are listed, and not opened.")
public final class DiscoverCommand extends ParsedCommand {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    @Option(
            names = "--interface",
            paramLabel = "NAME",
            description = "Search only this network interface. It may be repeated.")
    private List<String> interfaces = new ArrayList<>();

    @Override
    public int execute(Invocation invocation) {
        ConnectOptions options = invocation.connectOptions();
        List<Discovery.Found> found = invocation
                .dock()
                .service(Discovery.class)
                .discover(interfaces, options.timeout().orElse(PATIENCE), options.listener());
        if (invocation.json()) {
            new Report()
                    .rows(
                            "instruments",
                            found.stream().map(DiscoverCommand::json).toList())
                    .print(invocation);
        } else if (found.isEmpty()) {
            StandardError.note(
                    invocation.err(),
                    "no instrument answered. Broadcasts do not cross routers, and a firewall may drop the answers");
        } else {
            Table table = new Table("Model", "Serial number", "Addresses");
            for (Discovery.Found each : found) {
                table.add(
                        each.identity().map(Identity::model).orElse("?"),
                        each.identity().map(Identity::serialNumber).orElse("?"),
                        each.addresses().stream().map(Address::toString).collect(Collectors.joining("  "))
                                + (each.remark().isEmpty() ? "" : "  (" + each.remark() + ")"));
            }
            table.print(invocation.out());
        }
        return 0;
    }

    private static Report json(Discovery.Found found) {
        return new Report()
                .identity(found.identity().orElse(Identity.parse("")))
                .field(
                        "addresses",
                        found.addresses().stream().map(Address::toString).toList())
                .field("remark", found.remark());
    }
}
