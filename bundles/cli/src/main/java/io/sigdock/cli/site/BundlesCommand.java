package io.sigdock.cli.site;

import io.sigdock.api.Inventory;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.ParsedCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.Table;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;

/** {@code sigdock bundles}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "bundles", summary = "List the bundles, what they provide, and why one is not running")
@CommandLine.Command(
        name = "sigdock bundles",
        description = "Lists the bundles of the installation, the profile and the deploy folder.")
public final class BundlesCommand extends ParsedCommand {
    @Override
    public int execute(Invocation invocation) {
        List<Inventory.Entry> bundles =
                invocation.dock().service(Inventory.class).bundles();
        if (invocation.json()) {
            new Report()
                    .rows("bundles", bundles.stream().map(BundlesCommand::json).toList())
                    .print(invocation);
            return 0;
        }
        Table table = new Table("Bundle", "Version", "State", "Provides, or why not");
        for (Inventory.Entry bundle : bundles) {
            table.add(
                    bundle.name(),
                    bundle.version(),
                    bundle.problem().isEmpty() ? "running" : "not running",
                    (bundle.deployed() ? "(deployed) " : "") + bundle.problem().orElse(bundle.provides()));
        }
        table.print(invocation.out());
        return 0;
    }

    private static Report json(Inventory.Entry bundle) {
        return new Report()
                .field("name", bundle.name())
                .field("version", bundle.version())
                .field("running", bundle.problem().isEmpty())
                .field("deployed", bundle.deployed())
                .field("provides", bundle.provides())
                .field("problem", bundle.problem().orElse(null));
    }
}
