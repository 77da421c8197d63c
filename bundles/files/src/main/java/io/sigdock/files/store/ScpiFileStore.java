package io.sigdock.files.store;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CheckResult;
import io.sigdock.api.Progress;
import io.sigdock.api.files.Backup;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.FileStore;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.Plan;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.files.catalog.CatalogCache;
import io.sigdock.files.catalog.CrestFactors;
import io.sigdock.files.catalog.FileNames;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.files.catalog.TemporaryFiles;
import io.sigdock.files.transfer.FileReplacer;
import io.sigdock.files.transfer.FileTransfer;
import io.sigdock.files.transfer.OutgoingFile;
import io.sigdock.files.transfer.RemoteCopier;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plans the file commands. */
record ScpiFileStore(Connection connection, SignalGenerator generator, FileTransfer.Source transfers)
        implements FileStore {
    private static final Pattern WAVEFORM_FILE = Pattern.compile("(?i).*\\.(bin|waveform)");

    private GeneratorMemory memory() {
        return new GeneratorMemory(generator);
    }

    @Override
    public List<Directory> directories() {
        return new CatalogCache(memory()).directories().stream().sorted().toList();
    }

    @Override
    public Listing list(Directory directory) {
        return new CatalogCache(memory()).list(directory);
    }

    @Override
    public void read(RemoteFile file, OutputStream data) {
        GeneratorMemory memory = memory();
        new CatalogCache(memory).matching(file);
        try (FileTransfer transfer = transfers.open(memory)) {
            transfer.read(file, data);
        }
    }

    @Override
    public Plan put(Path local, RemoteFile remote) {
        GeneratorMemory memory = memory();
        CatalogCache catalogs = new CatalogCache(memory);
        boolean encrypted =
                local.toString().matches("(?i).*\\.wfm") && remote.directory().holdsWaveforms();
        Directory directory = !encrypted
                ? remote.directory()
                : remote.directory() == Directory.WFM1 ? Directory.SWFM1 : Directory.SNVWFM;
        if (encrypted) {
            memory.requireOfModel(Capability.ENCRYPTED_WAVEFORMS);
        }
        RemoteFile file = target(catalogs, new RemoteFile(directory, remote.name()), FileNames.stem(local));
        OutgoingFile outgoing = OutgoingFile.of(memory, local, file);
        transfers.open(memory).close();
        catalogs.requireRoom(Map.of(file, outgoing.data().length()));
        FileOperationPlan plan = new FileOperationPlan(memory, transfers);
        send(plan, catalogs, outgoing, catalogs.has(file));
        return plan;
    }

    /** The name rules apply only to new files. An existing file keeps its name. */
    private static RemoteFile target(CatalogCache catalogs, RemoteFile asked, String ownName) {
        String name = asked.name().equals("*") ? ownName : asked.name();
        return catalogs.list(asked.directory()).size(name).isPresent() && !TemporaryFiles.isTemporary(name)
                ? new RemoteFile(asked.directory(), name)
                : catalogs.memory().names().newFile(asked.directory(), name);
    }

    private static void send(FileOperationPlan plan, CatalogCache catalogs, OutgoingFile outgoing, boolean replaces) {
        RemoteFile file = outgoing.file();
        plan.checkPlayer(catalogs, file);
        boolean exists = catalogs.has(file);
        plan.add(
                new Plan.Step(Plan.Action.SEND, file.toString(), outgoing.bytes(), replaces),
                // FileReplacer reports the state of an old file itself.
                Optional.of(file).filter(unused -> !exists || !FileReplacer.usesTemporaryName(catalogs.memory(), file)),
                (transfer, moved) -> FileReplacer.forStep(catalogs, file.directory(), exists)
                        .write(List.of(outgoing.upload(transfer.get(), moved, Optional.empty()))));
    }

    @Override
    public Plan sync(Path folder, Directory directory) {
        if (!directory.holdsWaveforms()) {
            throw new BadInputException("Waveforms go to NVWFM or WFM1, not " + directory + ".");
        }
        GeneratorMemory memory = memory();
        CatalogCache catalogs = new CatalogCache(memory);
        Map<String, OutgoingFile> outgoingFiles = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Path local : waveformsIn(folder)) {
            if (outgoingFiles.put(
                            FileNames.stem(local),
                            OutgoingFile.of(
                                    memory,
                                    local,
                                    target(catalogs, RemoteFile.allIn(directory), FileNames.stem(local))))
                    != null) {
                throw new BadInputException("Two files in " + folder + " would be named " + FileNames.stem(local)
                        + " on the generator. Rename one.");
            }
        }
        catalogs.requireRoom(outgoingFiles.values().stream()
                .collect(Collectors.toMap(
                        OutgoingFile::file, outgoing -> outgoing.data().length())));
        FileOperationPlan plan = new FileOperationPlan(memory, transfers);
        try (FileTransfer transfer = transfers.open(memory)) {
            for (OutgoingFile outgoing : outgoingFiles.values()) {
                OutgoingFile.RemoteFileState state = outgoing.stateOnGenerator(catalogs, transfer);
                if (state == OutgoingFile.RemoteFileState.SAME) {
                    plan.keep(outgoing.file());
                } else {
                    send(plan, catalogs, outgoing, state == OutgoingFile.RemoteFileState.DIFFERENT);
                }
            }
        }
        return plan;
    }

    private List<Path> waveformsIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            Map<Boolean, List<Path>> kinds = files.filter(Files::isRegularFile)
                    .filter(file -> !String.valueOf(file.getFileName()).matches("(?i)\\..*|.*\\.(markers|header)"))
                    .collect(Collectors.partitioningBy(
                            file -> WAVEFORM_FILE.matcher(file.toString()).matches()));
            List<Path> others = kinds.getOrDefault(false, List.of());
            if (!others.isEmpty()) {
                connection
                        .listener()
                        .note("only .bin and .waveform files are sent, which leaves out "
                                + MessageText.files(others.size()) + " such as "
                                + others.get(0).getFileName());
            }
            return kinds.getOrDefault(true, List.of());
        } catch (NotDirectoryException e) {
            throw new BadInputException(folder + " is not a folder. Send one file with 'sigdock files put'.", e);
        } catch (IOException e) {
            throw MessageText.cannot("read", folder, e);
        }
    }

    @Override
    public Plan get(RemoteFile remote, Path local) {
        return new FetchPlanner(memory(), transfers).plan(remote, local);
    }

    @Override
    public Plan delete(List<RemoteFile> patterns) {
        GeneratorMemory memory = memory();
        CatalogCache catalogs = new CatalogCache(memory);
        FileOperationPlan plan = new FileOperationPlan(memory, transfers);
        List<RemoteFile> files = patterns.stream()
                .flatMap(pattern ->
                        catalogs.matching(pattern.in(pattern.directory().destination())).stream())
                .distinct()
                .toList();
        Set<RemoteFile> goWithTheirWaveform = files.stream()
                .flatMap(file -> file.directory().companions().stream().map(file::in))
                .collect(Collectors.toSet());
        files.stream().filter(file -> !goWithTheirWaveform.contains(file)).forEach(file -> {
            plan.checkPlayer(catalogs, file);
            plan.add(
                    new Plan.Step(Plan.Action.DELETE, file.toString(), 0, true),
                    (transfer, moved) -> memory.delete(file));
        });
        return plan;
    }

    @Override
    public Plan copy(RemoteFile from, RemoteFile to) {
        return duplicate(Plan.Action.COPY, from, to);
    }

    /** By copying and deleting, which unlike renaming is documented for every model. */
    @Override
    public Plan move(RemoteFile from, RemoteFile to) {
        return duplicate(Plan.Action.MOVE, from, to);
    }

    private Plan duplicate(Plan.Action action, RemoteFile from, RemoteFile to) {
        boolean sameKind = (from.directory() == to.directory() && to.directory().destination() == to.directory())
                || (from.directory().holdsWaveforms() && to.directory().holdsWaveforms());
        if (!sameKind || (FileNames.isPattern(from) && !to.name().equals("*"))) {
            throw new BadInputException(
                    "A file is copied within its directory, or between WFM1 and NVWFM. Several at once keep their names, as in 'NVWFM:*' WFM1.");
        }
        GeneratorMemory memory = memory();
        CatalogCache catalogs = new CatalogCache(memory);
        FileOperationPlan plan = new FileOperationPlan(memory, transfers);
        memory.capabilities().require(Capability.COPY_FILES);
        Map<RemoteFile, Long> sizes = new HashMap<>();
        List<RemoteFile> sources = catalogs.matching(from);
        boolean rescuesTemporary = sources.stream().map(RemoteFile::name).anyMatch(TemporaryFiles::isTemporary);
        for (RemoteFile source : sources) {
            RemoteFile target = to.name().equals("*") ? source.in(to.directory()) : target(catalogs, to, source.name());
            if (FileNames.areSame(source, target)) {
                throw new BadInputException(source + " and " + target + " are the same file.");
            }
            plan.checkPlayer(catalogs, target);
            if (action == Plan.Action.MOVE) {
                plan.checkPlayer(catalogs, source);
            }
            long bytes = catalogs.size(source).orElseThrow();
            sizes.put(target, bytes);
            plan.add(
                    new Plan.Step(action, source + " to " + target, bytes, catalogs.has(target)),
                    Optional.of(target),
                    (transfer, moved) -> {
                        if (!rescuesTemporary) {
                            catalogs.deleteTemporaryFiles(target.directory());
                        }
                        if (!source.name().equalsIgnoreCase(target.name())) {
                            CrestFactors.forget(connection, target);
                        }
                        RemoteCopier.copy(memory, source, target);
                        if (action == Plan.Action.MOVE) {
                            memory.delete(source);
                        }
                        moved.accept(bytes);
                    });
        }
        catalogs.requireRoom(sizes);
        return plan;
    }

    @Override
    public Backup backup(Path archive, Progress progress) {
        return backup(archive, false, progress);
    }

    @Override
    public Backup backup(Path archive, boolean force, Progress progress) {
        GeneratorMemory memory = memory();
        try (FileTransfer transfer = transfers.open(memory)) {
            return new BackupWriter(memory, transfer).write(archive, force, progress);
        }
    }

    @Override
    public Plan restore(Path archive) {
        return new BackupRestorer(memory(), transfers, archive).plan();
    }

    @Override
    public List<CheckResult> check() {
        return new MemoryQueryCheck(memory(), transfers).queries();
    }

    @Override
    public List<CheckResult> checkWriting() {
        return new MemoryQueryCheck(memory(), transfers).writing();
    }
}
