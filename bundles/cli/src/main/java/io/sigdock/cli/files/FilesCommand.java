package io.sigdock.cli.files;

import io.sigdock.api.files.Directory;
import io.sigdock.api.files.FileStore;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.Plan;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.GroupCommand;
import io.sigdock.cli.OutputFile;
import io.sigdock.cli.TransferCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.Table;
import io.sigdock.support.MessageText;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

/** {@code sigdock files} and its subcommands. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "files", summary = "List, send, fetch, copy and delete a generator's files")
@CommandLine.Command(
        name = "sigdock files",
        description =
                "A REMOTE is WFM1:name, name@WFM1 or a full path, and a source may hold * and ?. A waveform travels with its markers and header. --force is needed to replace or delete more than one file, a part of the playing sequence, or local markers that were not named.",
        subcommands = {
            FilesCommand.Ls.class,
            FilesCommand.Put.class,
            FilesCommand.Get.class,
            FilesCommand.Rm.class,
            FilesCommand.Cp.class,
            FilesCommand.Mv.class,
            FilesCommand.Sync.class
        })
public final class FilesCommand extends GroupCommand {
    @CommandLine.Command(name = "ls", description = "Lists files and free space.")
    static final class Ls extends TransferCommand {
        @Parameters(
                index = "1",
                arity = "0..1",
                paramLabel = "DIR",
                description = "Such as NVWFM; by default all but markers and headers.")
        private @Nullable String directory;

        @Override
        public int execute(Invocation invocation) {
            Optional<Directory> asked = Optional.ofNullable(directory).map(Directory::parse);
            List<Listing> listings;
            try (Connection connection = connect(invocation)) {
                FileStore store = connection.as(FileStore.class);
                listings = asked.map(Stream::of)
                        .orElseGet(() -> store.directories().stream()
                                .filter(each -> !each.name().matches(".*(MKR|HDR).*")))
                        .map(store::list)
                        .toList();
            }
            Table table = new Table("File", "Bytes");
            listings.forEach(listing -> listing.entries()
                    .forEach(entry ->
                            table.add(listing.directory() + ":" + entry.name(), MessageText.count(entry.bytes()))));
            Report report = new Report()
                    .rows(
                            "directories",
                            listings.stream()
                                    .map(listing -> new Report()
                                            .field(
                                                    "directory",
                                                    listing.directory().name())
                                            .field("usedBytes", listing.usedBytes())
                                            .field("freeBytes", listing.freeBytes())
                                            .rows(
                                                    "files",
                                                    listing.entries().stream()
                                                            .map(entry -> new Report()
                                                                    .field("name", entry.name())
                                                                    .field("bytes", entry.bytes()))
                                                            .toList()))
                                    .toList());
            listings.stream()
                    .map(listing -> MessageText.bytes(listing.freeBytes())
                            + (listing.directory().path().contains("bbg1")
                                    ? " of volatile memory"
                                    : " of non-volatile memory"))
                    .distinct()
                    .forEach(free -> report.line("Free", free));
            if (!invocation.json()) {
                table.print(invocation.out());
            }
            report.print(invocation);
            return 0;
        }
    }

    @CommandLine.Command(
            name = "put",
            description = "Sends a file as it is. A .markers and a .header file beside a waveform go with it.")
    static final class Put extends PlanCommand {
        @Parameters(index = "1", paramLabel = "LOCAL", description = "The file.")
        private Path local;

        @Parameters(index = "2", paramLabel = "REMOTE", description = "Its name on the generator, or only a directory.")
        private String remote;

        @Override
        Plan plan(FileStore store) {
            return store.put(local, destination(remote));
        }
    }

    @CommandLine.Command(name = "get", description = "Fetches files, each whole or not at all.")
    static final class Get extends PlanCommand {
        @Parameters(index = "1", paramLabel = "REMOTE", description = "The files.")
        private String remote;

        @Parameters(index = "2", paramLabel = "LOCAL", description = "A file, or a folder that exists.")
        @OutputFile
        private Path local;

        @Override
        void declareOutputs(Plan plan, Invocation invocation) {
            plan.localOutputs().stream().filter(file -> !file.equals(local)).forEach(invocation::writes);
        }

        @Override
        Plan plan(FileStore store) {
            return store.get(destination(remote), local);
        }
    }

    @CommandLine.Command(name = "rm", description = "Deletes files.")
    static final class Rm extends PlanCommand {
        @Parameters(index = "1..*", arity = "1..*", paramLabel = "REMOTE", description = "The files.")
        private List<String> remotes;

        @Override
        Plan plan(FileStore store) {
            return store.delete(remotes.stream().map(RemoteFile::parse).toList());
        }
    }

    private abstract static class Within extends PlanCommand {
        @Parameters(index = "1", paramLabel = "FROM", description = "The files.")
        String from;

        @Parameters(index = "2", paramLabel = "TO", description = "A new name, or only a directory.")
        String to;
    }

    @CommandLine.Command(name = "cp", description = "Copies files on the generator.")
    static final class Cp extends Within {
        @Override
        Plan plan(FileStore store) {
            return store.copy(RemoteFile.parse(from), destination(to));
        }
    }

    @CommandLine.Command(name = "mv", description = "Moves or renames files on the generator.")
    static final class Mv extends Within {
        @Override
        Plan plan(FileStore store) {
            return store.move(RemoteFile.parse(from), destination(to));
        }
    }

    @CommandLine.Command(
            name = "sync",
            description = "Sends a folder's new and changed .bin and .waveform files. It deletes nothing.")
    static final class Sync extends PlanCommand {
        @Parameters(index = "1", paramLabel = "FOLDER", description = "The local folder.")
        private Path folder;

        @Parameters(index = "2", arity = "0..1", paramLabel = "DIR", description = "NVWFM (default) or WFM1.")
        private String directory = "NVWFM";

        @Override
        Plan plan(FileStore store) {
            return store.sync(folder, Directory.parse(directory));
        }
    }
}
