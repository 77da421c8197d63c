package io.sigdock.cli.files;

import io.sigdock.api.files.FileStore;
import io.sigdock.api.files.Plan;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.SigdockCommand;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

/** {@code sigdock restore}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "restore", summary = "Put a backup's files back on a generator")
@CommandLine.Command(
        name = "sigdock restore",
        description =
                "Checks the whole archive, sends what the generator lacks, and reads it back. Overwriting, or another model, needs --force. No state is recalled.")
public final class RestoreCommand extends PlanCommand {
    @Parameters(index = "1", paramLabel = "ARCHIVE", description = "A zip that 'sigdock backup' wrote.")
    private Path archive;

    @Override
    Plan plan(FileStore store) {
        return store.restore(archive);
    }
}
