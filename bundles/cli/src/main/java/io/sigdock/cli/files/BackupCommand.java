package io.sigdock.cli.files;

import io.sigdock.api.files.Backup;
import io.sigdock.api.files.FileStore;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.OutputFile;
import io.sigdock.cli.TransferCommand;
import io.sigdock.cli.output.ProgressBar;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.StandardError;
import io.sigdock.support.MessageText;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock backup}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "backup", summary = "Save every file of a generator in one zip")
@CommandLine.Command(
        name = "sigdock backup",
        description =
                "Writes the archive whole or not at all. If a file cannot be read, it is listed, the rest is saved, and the exit code is 1.")
public final class BackupCommand extends TransferCommand {
    @Parameters(index = "1", paramLabel = "ARCHIVE", description = "The zip, which is replaced if it exists.")
    @OutputFile
    private Path archive;

    @Option(
            names = "--force",
            description = "Replace a backup even by one that is empty, or lacks files that cannot be read now.")
    private boolean force;

    @Override
    public int execute(Invocation invocation) {
        try (Connection connection = connect(invocation)) {
            Backup backup;
            try (ProgressBar bar = ProgressBar.on(invocation.err(), MessageText::bytes)) {
                backup = connection.as(FileStore.class).backup(archive, force, bar);
            }
            backup.unread()
                    .forEach((file, reason) ->
                            StandardError.error(invocation.err(), file + " is not in the backup. " + reason));
            new Report()
                    .instrument(connection)
                    .line(
                            "Wrote",
                            archive + ", with " + MessageText.files(backup.files()) + " of "
                                    + MessageText.bytes(backup.bytes()))
                    .field("archive", archive.toString())
                    .field("files", backup.files())
                    .field("bytes", backup.bytes())
                    .field("unread", List.copyOf(backup.unread().keySet()))
                    .print(invocation);
            return backup.unread().isEmpty() ? 0 : 1;
        }
    }
}
