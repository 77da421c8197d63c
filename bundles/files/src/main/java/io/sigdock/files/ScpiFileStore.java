package io.sigdock.files;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CheckResult;
import io.sigdock.api.Progress;
import io.sigdock.api.files.Backup;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.FileStore;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.Plan;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.support.Words;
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
record ScpiFileStore(Connection connection, SignalGenerator generator, Conduit.Source conduits) implements FileStore {
    private static final Pattern WAVEFORM_FILE = Pattern.compile("(?i).*\\.(bin|waveform)");

    @Override
    public List<Directory> directories() {
        return new Shelves(generator).directories().stream().sorted().toList();
    }

    @Override
    public Listing list(Directory directory) {
        return new Shelves(generator).list(directory);
    }

    @Override
    public void read(RemoteFile file, OutputStream data) {
        new Shelves(generator).matching(file);
        try (Conduit conduit = conduits.open()) {
            conduit.read(file, data);
        }
    }

    @Override
    public Plan put(Path local, RemoteFile remote) {
        Shelves shelves = new Shelves(generator);
        boolean encrypted =
                local.toString().matches("(?i).*\\.wfm") && remote.directory().holdsWaveforms();
        Directory directory = !encrypted
                ? remote.directory()
                : remote.directory() == Directory.WFM1 ? Directory.SWFM1 : Directory.SNVWFM;
        RemoteFile file = target(shelves, new RemoteFile(directory, remote.name()), Names.stem(local));
        Parcel parcel = Parcel.of(local, file);
        conduits.open().close();
        shelves.requireRoom(Map.of(file, parcel.data().length()));
        Schedule plan = new Schedule(generator, conduits);
        send(plan, shelves, parcel, shelves.has(file));
        return plan;
    }

    /** A name that is in use already need not be one that we would have chosen. */
    private static RemoteFile target(Shelves shelves, RemoteFile asked, String ownName) {
        String name = asked.name().equals("*") ? ownName : asked.name();
        return shelves.list(asked.directory()).size(name).isPresent() && !TemporaryFiles.isTemporary(name)
                ? new RemoteFile(asked.directory(), name)
                : Names.fresh(asked.directory(), name);
    }

    private static void send(Schedule plan, Shelves shelves, Parcel parcel, boolean replaces) {
        RemoteFile file = parcel.file();
        plan.checkPlayer(shelves, file);
        boolean exists = shelves.has(file);
        plan.add(
                new Plan.Step(Plan.Action.SEND, file.toString(), parcel.bytes(), replaces),
                // The replacer itself says what has become of an old file.
                Optional.of(file).filter(unused -> !exists || !FileReplacer.usesTemporaryName(file)),
                (conduit, moved) -> shelves.replacer(file.directory(), exists)
                        .write(List.of(parcel.upload(conduit.get(), moved, Optional.empty()))));
    }

    @Override
    public Plan sync(Path folder, Directory directory) {
        if (!directory.holdsWaveforms()) {
            throw new BadInputException("Waveforms go to NVWFM or WFM1, not " + directory + ".");
        }
        Shelves shelves = new Shelves(generator);
        Map<String, Parcel> parcels = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Path local : waveformsIn(folder)) {
            if (parcels.put(
                            Names.stem(local),
                            Parcel.of(local, target(shelves, RemoteFile.allIn(directory), Names.stem(local))))
                    != null) {
                throw new BadInputException("Two files in " + folder + " would be named " + Names.stem(local)
                        + " on the generator. Rename one.");
            }
        }
        shelves.requireRoom(parcels.values().stream()
                .collect(Collectors.toMap(Parcel::file, parcel -> parcel.data().length())));
        Schedule plan = new Schedule(generator, conduits);
        try (Conduit conduit = conduits.open()) {
            for (Parcel parcel : parcels.values()) {
                Parcel.Standing standing = parcel.standing(shelves, conduit);
                if (standing == Parcel.Standing.SAME) {
                    plan.keep(parcel.file());
                } else {
                    send(plan, shelves, parcel, standing == Parcel.Standing.DIFFERENT);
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
                        .note("only .bin and .waveform files are sent, which leaves out " + Words.files(others.size())
                                + " such as " + others.get(0).getFileName());
            }
            return kinds.getOrDefault(true, List.of());
        } catch (NotDirectoryException e) {
            throw new BadInputException(folder + " is not a folder. Send one file with 'sigdock files put'.", e);
        } catch (IOException e) {
            throw Words.cannot("read", folder, e);
        }
    }

    @Override
    public Plan get(RemoteFile remote, Path local) {
        return new FetchPlanner(generator, conduits).plan(remote, local);
    }

    @Override
    public Plan delete(List<RemoteFile> patterns) {
        Shelves shelves = new Shelves(generator);
        Schedule plan = new Schedule(generator, conduits);
        List<RemoteFile> files = patterns.stream()
                .flatMap(pattern ->
                        shelves.matching(pattern.in(pattern.directory().destination())).stream())
                .distinct()
                .toList();
        Set<RemoteFile> goWithTheirWaveform = files.stream()
                .flatMap(file -> file.directory().companions().stream().map(file::in))
                .collect(Collectors.toSet());
        files.stream().filter(file -> !goWithTheirWaveform.contains(file)).forEach(file -> {
            plan.checkPlayer(shelves, file);
            plan.add(
                    new Plan.Step(Plan.Action.DELETE, file.toString(), 0, true),
                    (conduit, moved) -> connection.write(Names.deletion(file)));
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
        if (!sameKind || (Names.isPattern(from) && !to.name().equals("*"))) {
            throw new BadInputException(
                    "A file is copied within its directory, or between WFM1 and NVWFM. Several at once keep their names, as in 'NVWFM:*' WFM1.");
        }
        Shelves shelves = new Shelves(generator);
        Schedule plan = new Schedule(generator, conduits);
        Map<RemoteFile, Long> sizes = new HashMap<>();
        List<RemoteFile> sources = shelves.matching(from);
        boolean rescuesTemporary = sources.stream().map(RemoteFile::name).anyMatch(TemporaryFiles::isTemporary);
        for (RemoteFile source : sources) {
            RemoteFile target = to.name().equals("*") ? source.in(to.directory()) : target(shelves, to, source.name());
            if (Names.isSpelled(source, target.toString())) {
                throw new BadInputException(source + " and " + target + " are the same file.");
            }
            plan.checkPlayer(shelves, target);
            if (action == Plan.Action.MOVE) {
                plan.checkPlayer(shelves, source);
            }
            long bytes = shelves.size(source).orElseThrow();
            sizes.put(target, bytes);
            plan.add(
                    new Plan.Step(action, source + " to " + target, bytes, shelves.has(target)),
                    Optional.of(target),
                    (conduit, moved) -> {
                        if (!rescuesTemporary) {
                            shelves.deleteTemporaryFiles(target.directory());
                        }
                        if (!source.name().equalsIgnoreCase(target.name())) {
                            CrestFactors.forget(connection, target);
                        }
                        Copies.copy(connection, source, target);
                        if (action == Plan.Action.MOVE) {
                            connection.write(Names.deletion(source));
                        }
                        moved.accept(bytes);
                    });
        }
        shelves.requireRoom(sizes);
        return plan;
    }

    @Override
    public Backup backup(Path archive, Progress progress) {
        return backup(archive, false, progress);
    }

    @Override
    public Backup backup(Path archive, boolean force, Progress progress) {
        try (Conduit conduit = conduits.open()) {
            return new BackupWriter(generator, conduit).write(archive, force, progress);
        }
    }

    @Override
    public Plan restore(Path archive) {
        return new Restorer(generator, conduits, archive).plan();
    }

    @Override
    public List<CheckResult> check() {
        return new MemoryCheck(generator, conduits).queries();
    }

    @Override
    public List<CheckResult> checkWriting() {
        return new MemoryCheck(generator, conduits).writing();
    }
}
